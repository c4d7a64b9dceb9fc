import { callBefore, getOrCreate } from '../../core/objects';
import type { Injector } from '../../core/types';
import { deferredNames, PROGRESS, sortedCallsOf, type SortedCalls } from '../modules/deferredCalls';
import {
  BASE_MODULES,
  injectableName,
  interceptQueue,
  registrationCount,
  replayCall,
  type QueuedCall,
  type QueuedModule,
  type Registration,
} from '../modules/queues';
import { hooksOf } from './InjectorHooks';
import { registrationHooksOf, type RegistrationHooks } from '../modules/RegistrationHooks';

/** With fewer registrations than this, deferring them saves no time. */
const WORTH_DEFERRING = 200;

export const isLargeApp = (modules: readonly QueuedModule[]): boolean =>
  modules.reduce((sum, module) => sum + registrationCount(module), 0) >= WORTH_DEFERRING;

/** These kinds of registration are never deferred. */
const MADE_AT_ONCE = ['constant', 'controller'];

/**
 * The services and decorators that the spec's own config functions have registered. If an app module later
 * registers a service of the same name, that name is removed from both collections.
 */
export interface SpecRegistrations {
  provided: ReadonlySet<string>;
  decorators: ReadonlyMap<string, unknown[]>;
}

/**
 * Defers registrations such as `factory` and `directive` until their name is looked up or registered again.
 * Registrations with the same name keep their order, so the app sees no difference. This saves time: in a
 * large app, registering everything takes half of the time needed to create an injector.
 */
export class LazyLoader {
  private readonly bySpec = {
    provided: new Set<string>(),
    decorators: new Map<string, unknown[]>(),
  };
  /**
   * The modules loaded so far. `reached` is the position that loading has reached in the module's full queue,
   * counting the deferred calls.
   */
  private readonly loaded: { sorted: SortedCalls; reached: number }[] = [];
  private readonly made = new Set<QueuedCall>();
  private isInSpecModule = false;
  private isConfigured = false;

  /**
   * True once the app has patched a method such as `$provide.factory`. Nothing is deferred from then on,
   * because the patch must see each later call.
   */
  private isEager = false;
  /** This is above 0 while a provider or a config block runs. */
  private depth = 0;
  private readonly getProvider: Injector['get'];
  private readonly registrations: RegistrationHooks;

  constructor(providers: Injector, specModules: ReadonlySet<unknown>) {
    this.getProvider = providers.get;
    this.registrations = registrationHooksOf(providers);
    this.registrations.listen((registration) => this.beforeRegistration(registration));
    this.registrations.beforeReplace = (recipe) => {
      if (MADE_AT_ONCE.includes(recipe)) return;
      this.ensureAll(({ deferred }) => deferred.keys());
      this.isEager = true;
    };

    providers.get = ((key: string, caller?: string) => {
      if (key === PROGRESS) return this;
      this.ensureProvider(key);
      return this.getProvider(key, caller);
    }) as Injector['get'];
    this.cover(providers);
    const hooks = hooksOf(providers);
    hooks.prepare.push((dependencies) => dependencies.forEach((key) => this.ensureProvider(key)));
    hooks.around = ({ fn }, run) => {
      const outer = this.isInSpecModule;
      this.isInSpecModule ||= specModules.has(fn);
      this.depth++;
      try {
        return run();
      } finally {
        this.depth--;
        this.isInSpecModule = outer;
      }
    };
  }

  get specRegistrations(): SpecRegistrations {
    return this.bySpec;
  }

  /** Call this with the instance injector, once all config blocks have run. */
  endConfiguration(injector: Injector): void {
    this.isConfigured = true;
    this.cover(injector);
  }

  /** Lets `injector.has()` see deferred registrations. */
  private cover(injector: Injector): void {
    callBefore(injector, 'has', (name) => {
      this.ensure(String(name));
      this.ensureProvider(String(name));
    });
  }

  /**
   * Hides each module's deferrable registrations from the injector, by shortening the module's
   * `_invokeQueue`. Returns a function that restores the queues.
   */
  takeOver(modules: readonly QueuedModule[]): () => void {
    const restorers = new Set<() => void>();
    for (const module of modules) {
      if (registrationCount(module) === 0 || BASE_MODULES.includes(module.name)) continue;
      // The injector reads the queue once, when it loads the module.
      const restore = interceptQueue(module, (queue) => {
        // If the queue is read while a provider or a config block runs, the reader is the app and not the
        // injector. The app gets the whole queue.
        if (this.depth > 0) return queue;
        restorers.delete(restore);
        restore();
        if (this.isEager) return queue;
        const sorted = sortedCallsOf(module);
        this.loaded.push({ sorted, reached: 0 });
        return sorted.immediate;
      });
      restorers.add(restore);
    }
    return () => restorers.forEach((restore) => restore());
  }

  /**
   * Records how far the injector has got in loading the current module, as an index into the module's full
   * queue. The injector calls this method through the `PROGRESS` markers in the shortened queue.
   */
  reach(position: number): void {
    (this.loaded[this.loaded.length - 1] as { reached: number }).reached = position;
    if (this.isEager) this.ensureAll(({ deferred }) => deferred.keys());
  }

  private beforeRegistration(registration: Registration): void {
    const { name, recipe, definition } = registration;
    if (MADE_AT_ONCE.includes(recipe)) return;
    const key = injectableName(registration) as string;
    this.ensure(key);
    if (key !== name) return;
    const { provided, decorators } = this.bySpec;
    if (recipe === 'decorator') {
      if (this.isInSpecModule) getOrCreate(decorators, name, () => []).push(definition);
    } else if (this.isInSpecModule) provided.add(name);
    else this.forgetSpecRegistration(name);
  }

  private forgetSpecRegistration(name: string): void {
    this.bySpec.provided.delete(name);
    this.bySpec.decorators.delete(name);
  }

  private ensureProvider(key: string): void {
    // All deferred directives are registered before `$compile` is built, because it looks directives up in its
    // own private list and not through the injector.
    if (key === '$compileProvider' && this.isConfigured)
      this.ensureAll(({ directives }) => directives);
    if (key.endsWith('Provider')) this.ensure(key.slice(0, -'Provider'.length));
  }

  private ensureAll(namesIn: (sorted: SortedCalls) => Iterable<string>): void {
    for (const { sorted, reached } of this.loaded)
      for (const name of namesIn(sorted)) this.replay(name, sorted, reached);
  }

  private ensure(name: string): void {
    if (!deferredNames.has(name)) return;
    for (const { sorted, reached } of this.loaded) this.replay(name, sorted, reached);
  }

  private replay(name: string, { deferred, calls }: SortedCalls, reached: number): void {
    const positions = deferred.get(name);
    if (!positions) return;
    for (const at of positions) {
      const call = calls[at] as QueuedCall;
      if (at >= reached || this.made.has(call)) continue;
      this.made.add(call);
      this.forgetSpecRegistration(name);
      this.registrations.withoutListeners(() => replayCall(call, this.getProvider));
    }
  }
}
