import { callBefore } from '../../core/objects';
import type { Injector, Provide } from '../../core/types';
import {
  injectableName,
  moduleGraph,
  perQueue,
  registrationsOf,
  SERVICE_RECIPES,
  type QueuedModule,
  type Registration,
} from './queues';
import { hasDirectiveSuffix, injectorName } from '../injectorNames';

/**
 * Indexes a module's registrations by name. It only reads the module's `_invokeQueue`, so none of the app's
 * code runs.
 */
const indexOf = perQueue((queue) => {
  const registrations = queue.flatMap(registrationsOf);
  const injectables = new Map<string, Registration>();
  const controllers = new Map<string, Registration>();
  for (const registration of registrations) {
    const name = injectableName(registration);
    if (registration.recipe === 'controller') controllers.set(registration.name, registration);
    else if (name && registration.recipe !== 'decorator') injectables.set(name, registration);
  }
  return { registrations, injectables, controllers };
});

export const registrationsIn = (module: QueuedModule): Registration[] =>
  indexOf(module).registrations;

/**
 * Whether any of a module's registrations passes the test. This is faster than
 * `registrationsIn(module).some(test)`, because it builds no index.
 */
export const registersAny = (module: QueuedModule, test: (one: Registration) => boolean): boolean =>
  module._invokeQueue.some((call) => registrationsOf(call).some(test));

/** The last registration of a name, which is the one that the injector uses. */
export function registrationIn(
  modules: readonly QueuedModule[],
  name: string,
  kind: 'injectables' | 'controllers' = 'injectables',
): Registration | undefined {
  for (let at = modules.length - 1; at >= 0; at--) {
    const found = indexOf(modules[at] as QueuedModule)[kind].get(name);
    if (found) return found;
  }
  return undefined;
}

/** The names that a set of modules registers, for "Did you mean" suggestions. */
export interface KnownNames {
  services: string[];
  directives: string[];
  filters: string[];
  controllers: string[];
}

let cachedBuiltIns: Registration[] | undefined;

/**
 * Lists AngularJS's built-in registrations. The `ng` module makes them in a config block and not in its
 * queue, so they are recorded by loading it once.
 */
function builtInRegistrations(): Registration[] {
  if (!cachedBuiltIns) {
    const seen: Registration[] = [];
    // Watching `$provide` is enough, because directives and filters are registered through it too, as
    // `nameDirective` and `nameFilter`.
    const watch = ($provide: Provide): void => {
      for (const recipe of SERVICE_RECIPES)
        callBefore($provide, recipe, (...args) =>
          seen.push(...registrationsOf(['$provide', recipe, [args[0]]])),
        );
    };
    angular.injector([['$provide', watch], 'ng'] as string[]);
    cachedBuiltIns = seen;
  }
  return cachedBuiltIns;
}

export function knownNames(modules: readonly QueuedModule[]): KnownNames {
  const registrations = [...modules.flatMap(registrationsIn), ...builtInRegistrations()];
  const injectables = registrations.flatMap((registration) => injectableName(registration) ?? []);
  const namesOf = (kind: 'directive' | 'filter'): string[] => {
    const suffix = injectorName(kind, '');
    return injectables
      .filter((name) => name.endsWith(suffix))
      .map((name) => name.slice(0, -suffix.length));
  };
  return {
    services: injectables.filter((name) => !hasDirectiveSuffix(name) && !name.startsWith('$$')),
    directives: namesOf('directive'),
    filters: namesOf('filter'),
    controllers: registrations
      .filter(({ recipe }) => recipe === 'controller')
      .map(({ name }) => name),
  };
}

/** The modules of each injector that moxkit has built. AngularJS has `injector.modules` only from 1.6.3 on. */
export const modulesOfInjector = new WeakMap<Injector, QueuedModule[]>();

export const loadedNames = (injector: Injector): KnownNames =>
  knownNames(modulesOfInjector.get(injector) ?? moduleGraph(Object.keys(injector.modules ?? {})));
