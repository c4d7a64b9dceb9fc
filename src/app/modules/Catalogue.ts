import type { IHttpProvider, IServiceProvider } from 'angular';
import { callBefore, getOrCreate, type Bag, type Callable } from '../../core/objects';
import type { Injector, Provide } from '../../core/types';
import {
  BASE_MODULES,
  isFramework,
  namedPairs,
  replayCall,
  type QueuedCall,
  type QueuedModule,
  type Registration,
} from './queues';
import { watchProvide } from '../injector/watchProvide';
import { copyForSandbox } from '../sandbox/copyForSandbox';

/** What `mockConstants` has replaced. */
export type Constants = ReadonlyMap<string, unknown>;

/** All that an app's modules register, by config blocks too. It is noted while they are loaded. */
export class Catalogue {
  /** The app's own. One that only replaces a service of AngularJS isn't among them. */
  readonly services = new Map<string, Registration>();
  /** What else is injected to make a service: its decorators, and a directive's factories. */
  readonly makers = new Map<string, unknown[]>();
  readonly controllers = new Map<string, unknown>();
  /** By the names that the injector knows them by. */
  readonly filters = new Set<string>();
  /** The module of each service, directive and controller. */
  readonly modules = new Map<string, string>();
  /** AngularJS's own services that the app replaces or decorates. */
  readonly altered = new Set<string>();
  interceptors: unknown[] = [];
  /** Whether a provider or a config block has thrown. */
  hasFailed = false;
  private loading?: QueuedModule;

  /** Loads config phases alone. A part that fails costs only what it would have registered. */
  load(providers: Injector, modules: readonly QueuedModule[], constants: Constants): void {
    const stop = this.watch(providers, constants);
    const replay = (call: QueuedCall): void => {
      try {
        replayCall(call, providers.get);
      } catch {
        // The spec's own injector meets the same fault, if it is one there, and reports it.
        this.hasFailed = true;
      }
    };
    for (const module of modules) {
      if (BASE_MODULES.includes(module.name) || module.name === 'ngMockE2E') continue;
      this.loading = isFramework(module) ? undefined : module;
      module._invokeQueue.forEach(replay);
      module._configBlocks.forEach(replay);
    }
    stop();
    this.interceptors = providers.get<IHttpProvider>('$httpProvider').interceptors;
  }

  /** By the name that the injector knows it by, such as `patientCardDirective`. */
  hasDirective(injectable: string): boolean {
    return injectable.endsWith('Directive') && this.makers.has(injectable);
  }

  private watch(providers: Injector, constants: Constants): () => void {
    const $provide = providers.get<Provide & Bag>('$provide');
    const before = (
      owner: object,
      method: string,
      note: (name: string, value: unknown) => void,
    ): void =>
      callBefore(owner, method, (key, value) => {
        for (const [name, one] of namedPairs(key, value)) {
          note(name, one);
          if (this.loading && method !== 'decorator')
            this.modules.set(method === 'directive' ? `${name}Directive` : name, this.loading.name);
        }
      });
    const addMaker = (name: string, maker: unknown): unknown =>
      getOrCreate(this.makers, name, () => []).push(maker);

    // Values outlive this injector, and the specs use them too.
    for (const recipe of ['value', 'constant']) {
      const register = $provide[recipe] as Callable;
      $provide[recipe] = (key: unknown, value: unknown) =>
        namedPairs(key, value).forEach(([name, one]) => {
          const isMocked = recipe === 'constant' && constants.has(name);
          register(name, copyForSandbox(isMocked ? constants.get(name) : one));
        });
    }
    for (const [name, value] of constants) $provide.constant(name, value);
    before(providers.get('$controllerProvider'), 'register', (name, type) =>
      this.controllers.set(name, type),
    );
    before(providers.get('$compileProvider'), 'directive', (name, factory) =>
      addMaker(`${name}Directive`, factory),
    );
    callBefore(providers.get('$filterProvider'), 'register', (key, value) => {
      for (const [name] of namedPairs(key, value)) this.filters.add(`${name}Filter`);
    });
    before($provide, 'decorator', (name, decorator) => {
      if (this.loading && !this.services.has(name)) this.altered.add(name);
      // The decorator is about to hide the provider's own $get.
      addMaker(name, providers.get<IServiceProvider>(`${name}Provider`).$get);
      addMaker(name, decorator);
    });
    return watchProvide($provide, (registration) => {
      const { name, recipe } = registration;
      const isFrameworks = !this.services.has(name) && providers.has(`${name}Provider`);
      if (!this.loading || recipe === 'constant') return;
      if (isFrameworks) return void this.altered.add(name);
      this.services.set(name, registration);
      this.modules.set(name, this.loading.name);
    });
  }
}
