import type { GuardedWindow, AppLoadState } from './guards';

export interface SurveyedModule {
  name: string;
  requires: string[];
  /** The URL of the script that defined the module. */
  script: string;
  /**
   * How many services, controllers, directives and the like the module registers. Constants and
   * values don't count.
   */
  units: number;
  /** The names of the module's services, values and constants. */
  services: string[];
}

/** What was observed while the app's scripts loaded. */
export interface LoadedApp extends Pick<AppLoadState, 'started' | 'errors'> {
  angularVersion?: string;
  hasMocks: boolean;
  hasAmdLoader: boolean;
  modules: SurveyedModule[];
  globals: string[];
}

/**
 * Collects the app's modules, globals and load errors. `preventBootstrap` must have run before the
 * app's scripts.
 */
export function surveyApp(): LoadedApp {
  const win = window as unknown as GuardedWindow;
  const { started, errors, definers } = win[Symbol.for('moxkit.app')] as AppLoadState;
  const library = win.angular as Partial<typeof angular> | undefined;
  const modules = Object.entries(definers).map(([name, script]) => {
    const module = angular.module(name) as ng.IModule & {
      _invokeQueue: [string, string, unknown[]][];
    };
    // eslint-disable-next-line no-restricted-properties -- This runs where moxkit isn't loaded.
    const queue = module._invokeQueue;
    const units = queue.filter(([, how]) => !/^(constant|value)$/.test(how));
    const services = queue.flatMap(([provider, , args]) =>
      provider !== '$provide'
        ? []
        : typeof args[0] === 'string'
          ? args[0]
          : Object.keys(args[0] ?? {}),
    );
    const requires = [...module.requires].filter((one) => typeof one === 'string');
    return { name, script, requires, units: units.length, services };
  });
  return {
    started,
    errors,
    modules,
    angularVersion: library?.version?.full,
    hasMocks: !!library?.mock,
    hasAmdLoader: !!win.requirejs,
    globals: Object.getOwnPropertyNames(win),
  };
}

/**
 * Creates an injector for the `roots` modules, and instantiates every service of `modules`. Returns
 * the errors that were thrown.
 */
export function tryServices(roots: string[], modules: string[]): string[] {
  const errors: string[] = [];
  const attempt = (act: () => unknown): void => {
    try {
      act();
    } catch (error) {
      errors.push(String(error));
    }
  };
  // `void` is needed, because AngularJS would treat a config function's return value as a run block.
  const provideRootElement = ($provide: ng.auto.IProvideService): void =>
    void $provide.value('$rootElement', angular.element(document.createElement('div')));
  attempt(() => {
    const injector = angular.injector(['ng', ['$provide', provideRootElement] as never, ...roots]);
    for (const name of modules) {
      const module = angular.module(name) as unknown as {
        _invokeQueue: [string, string, string[]][];
      };
      // eslint-disable-next-line no-restricted-properties -- This runs where moxkit isn't loaded.
      for (const [provider, , args] of module._invokeQueue)
        if (provider === '$provide') attempt(() => injector.get(args[0] as string));
    }
  });
  return errors;
}

/** Makes Karma call `task` instead of running the specs, and sends the task's result back to Node. */
export function runInsteadOfSpecs(task: () => unknown): void {
  const karma = (window as unknown as { __karma__: Record<string, (value: object) => void> })
    .__karma__;
  const report = (): void => {
    karma.info?.({ total: 0 });
    try {
      karma.complete?.({ moxkit: { result: JSON.stringify(task()) } });
    } catch (error) {
      karma.complete?.({ moxkit: { failure: (error as Error).message } });
    }
  };
  // The task waits until after the `load` event, because an app may bootstrap in a `ready` callback.
  karma.start = () => window.addEventListener('load', () => setTimeout(report, 50));
}
