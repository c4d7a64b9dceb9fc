import { callBefore, getOrCreate } from '../../core/objects';
import type { Injector } from '../../core/types';
import type { Build } from './Build';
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
import { registrationHooksOf, type RegistrationHooks } from './RegistrationHooks';

/** Below this many registrations, putting them off saves nothing. */
const WORTH_DEFERRING = 200;

export const isLargeApp = (modules: readonly QueuedModule[]): boolean =>
  modules.reduce((sum, module) => sum + registrationCount(module), 0) >= WORTH_DEFERRING;

/** These are never put off. */
const MADE_AT_ONCE = ['constant', 'controller'];

/**
 * Puts off each registration until something looks at its name or registers that name again, and
 * then makes that name's in their order. So nothing can tell that they were put off. In a large
 * app, registering all of them is half of what an injector costs.
 */
export class LazyLoader {
  /** Each module so far, with how much of its queue the injector would have worked off. */
  private readonly loaded: { sorted: SortedCalls; reached: number }[] = [];
  private readonly made = new Set<QueuedCall>();
  private isInSpecModule = false;

  /** Once the app has put its own function in place of a registrar, that must see each later call. */
  private isEager = false;
  /** Above 0 while a provider or a config block runs. */
  private depth = 0;
  private readonly getProvider: Injector['get'];
  private readonly registrations: RegistrationHooks;

  constructor(
    private readonly build: Build,
    specModules: ReadonlySet<unknown>,
  ) {
    const { providers } = build;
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

  /** Makes `has` true of what is only waiting to be registered. */
  cover(injector: Injector): void {
    callBefore(injector, 'has', (name) => {
      this.ensure(String(name));
      this.ensureProvider(String(name));
    });
  }

  /** Hands the injector each module's urgent calls alone. Returns the function that undoes this. */
  takeOver(modules: readonly QueuedModule[]): () => void {
    const restorers = new Set<() => void>();
    for (const module of modules) {
      if (registrationCount(module) === 0 || BASE_MODULES.includes(module.name)) continue;
      // The injector reads this once, when the module's turn has come.
      const restore = interceptQueue(module, (queue) => {
        // The app's own code is asking, or an injector that it makes.
        if (this.depth > 0) return queue;
        restorers.delete(restore);
        restore();
        if (this.isEager) return queue;
        const sorted = sortedCallsOf(module);
        this.loaded.push({ sorted, reached: 0 });
        return sorted.urgent;
      });
      restorers.add(restore);
    }
    return () => restorers.forEach((restore) => restore());
  }

  /** Called from the queue that the injector works off. */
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
    const { providedBySpec, decoratorsOfSpec } = this.build;
    if (recipe === 'decorator') {
      if (this.isInSpecModule) getOrCreate(decoratorsOfSpec, name, () => []).push(definition);
    } else if (this.isInSpecModule) providedBySpec.add(name);
    else this.forgetSpecs(name);
  }

  private forgetSpecs(name: string): void {
    this.build.providedBySpec.delete(name);
    this.build.decoratorsOfSpec.delete(name);
  }

  private ensureProvider(key: string): void {
    // When `$compile` is built. It keeps a list of the directives' names to itself.
    if (key === '$compileProvider' && this.build.injector)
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
      this.forgetSpecs(name);
      this.registrations.unheard(() => replayCall(call, this.getProvider));
    }
  }
}
