import { callBefore, replaceProperty, type Bag, type Callable } from '../core/objects';
import type { Injector, Provide } from '../core/types';
import { dependenciesOf } from './dependenciesOf';
import { indexOf, type ModuleIndex } from './moduleIndex';
import { BASE_MODULES, replayCall, type QueuedCall, type QueuedModule } from './modules';
import { watchProvide } from './watchProvide';

/** Below this many registrations, putting them off saves nothing. */
const WORTH_DEFERRING = 200;

export const isLargeApp = (modules: readonly QueuedModule[]): boolean =>
  modules.reduce((sum, module) => sum + module._invokeQueue.length, 0) >= WORTH_DEFERRING;

/**
 * Registers a module's services when they are first asked for, and its directives when `$compile`
 * is. In a large app, registering all of them is half of what an injector costs.
 */
export class LazyLoader {
  /** The names that the spec's own config functions and objects have provided. */
  readonly providedBySpec = new Set<string>();
  private readonly loaded: ModuleIndex[] = [];
  /** How many modules had been loaded when each name was last registered. */
  private readonly registeredAt = new Map<string, number>();
  private modulesWithDirectives = 0;
  private isInSpecModule = false;
  /** Above 0 while a provider or a config block runs. */
  private depth = 0;
  private readonly getProvider: Injector['get'];

  constructor(
    private readonly providers: Injector,
    specModules: ReadonlySet<unknown>,
  ) {
    this.getProvider = providers.get;
    watchProvide(providers.get<Provide>('$provide'), ({ name, recipe }) => {
      if (recipe === 'constant') return;
      this.registeredAt.set(name, this.loaded.length);
      if (this.isInSpecModule) this.providedBySpec.add(name);
      else this.providedBySpec.delete(name);
    });

    // A directive that a config block adds must come after those that were queued before it.
    callBefore(providers.get('$compileProvider'), 'directive', () => this.ensureDirectives());
    callBefore(providers, 'get', (key) => this.ensureProvider(key as string));
    this.cover(providers);
    for (const method of ['invoke', 'instantiate']) {
      const run = (providers as unknown as Bag)[method] as Callable;
      (providers as unknown as Bag)[method] = (fn: unknown, ...rest: unknown[]) => {
        for (const key of dependenciesOf(fn)) this.ensureProvider(key);
        return this.as(this.isInSpecModule || specModules.has(fn), () => run(fn, ...rest));
      };
    }
  }

  /** Makes `has` true of what is only waiting to be registered. */
  cover(injector: Injector): void {
    callBefore(injector, 'has', (name) => {
      this.ensure(String(name));
      this.ensureProvider(String(name));
    });
  }

  /** Hands the injector each module's urgent calls alone. Returns the function that undoes this. */
  takeOver(modules: readonly QueuedModule[]): () => void {
    const restorers = modules
      .filter(({ name }) => !BASE_MODULES.includes(name))
      .map((module) => {
        const queue = module._invokeQueue;
        const restore = replaceProperty(module, '_invokeQueue', undefined);
        // The injector reads this once, when the module's turn has come.
        Object.defineProperty(module, '_invokeQueue', {
          get: () => {
            // The app's own code is asking, or an injector that it makes.
            if (this.depth > 0) return queue;
            restore();
            const index = indexOf(module);
            this.loaded.push(index);
            return index.urgent;
          },
        });
        return restore;
      });
    return () => restorers.forEach((restore) => restore());
  }

  private ensureProvider(key: string): void {
    if (key.endsWith('Provider')) this.ensure(key.slice(0, -'Provider'.length));
  }

  private ensure(name: string): void {
    if (name === '$compile' || name.endsWith('Directive')) this.ensureDirectives();
    const floor = this.registeredAt.get(name) ?? 0;
    for (let at = this.loaded.length - 1; at >= floor; at--) {
      const call = this.loaded[at]?.deferrable.get(name);
      if (call) return this.replay([call]);
    }
  }

  private ensureDirectives(): void {
    const waiting = this.loaded.slice(this.modulesWithDirectives);
    this.modulesWithDirectives = this.loaded.length;
    for (const { directives } of waiting) this.replay(directives);
  }

  private replay(calls: readonly QueuedCall[]): void {
    this.as(false, () => {
      for (const call of calls) replayCall(call, this.getProvider);
    });
  }

  private as<T>(isInSpecModule: boolean, act: () => T): T {
    const outer = this.isInSpecModule;
    this.isInSpecModule = isInSpecModule;
    this.depth++;
    try {
      return act();
    } finally {
      this.depth--;
      this.isInSpecModule = outer;
    }
  }
}
