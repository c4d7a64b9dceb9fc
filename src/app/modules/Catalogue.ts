import type { IHttpProvider, IServiceProvider } from 'angular';
import { getOrCreate } from '../../core/objects';
import type { Injector } from '../../core/types';
import { registrationHooksOf } from './RegistrationHooks';
import { acceptedCalls } from './deferredCalls';
import {
  BASE_MODULES,
  isFramework,
  replayCall,
  type QueuedCall,
  type QueuedModule,
  type Registration,
} from './queues';
import { injectorName, hasDirectiveSuffix } from '../injectorNames';

/** A provider, a config block or a run block that has thrown. */
export interface BlockFailure {
  phase: 'config' | 'run';
  module: string;
  block: unknown;
  error: unknown;
}

/**
 * Records everything that an app's modules register while they load, including registrations made in config
 * blocks.
 */
export class Catalogue {
  /** The app's own services. A replacement for a built-in AngularJS service goes in `altered` instead. */
  readonly services = new Map<string, Registration>();
  /**
   * Maps a name in the injector to the functions that build it: a directive's factories, or a decorated
   * service's original `$get` and decorators.
   */
  readonly makers = new Map<string, unknown[]>();
  readonly controllers = new Map<string, unknown>();
  /** The filters, by their names in the injector, such as `dateFilter`. */
  readonly filters = new Set<string>();
  /** Maps each service, directive and controller that the app or a library registers to its module's name. */
  readonly modules = new Map<string, string>();
  /** AngularJS's own services that the app replaces or decorates. */
  readonly altered = new Set<string>();
  interceptors: unknown[] = [];
  readonly failures: BlockFailure[] = [];
  private loading?: QueuedModule;

  /** Runs only the config phase of the modules. If one block throws, the others still run. */
  load(providers: Injector, modules: readonly QueuedModule[]): void {
    const stop = registrationHooksOf(providers).listen((one) => this.note(one, providers));
    const replay = (call: QueuedCall, module: string): void => {
      try {
        replayCall(call, providers.get);
        acceptedCalls.add(call);
      } catch (error) {
        // Rethrowing isn't needed: if the app is really broken, the spec's own injector throws the same error.
        this.failures.push({ phase: 'config', module, block: Array.from(call[2]).pop(), error });
      }
    };
    for (const module of modules) {
      if (BASE_MODULES.includes(module.name) || module.name === 'ngMockE2E') continue;
      this.loading = isFramework(module) ? undefined : module;
      for (const call of module._invokeQueue) replay(call, module.name);
      for (const call of module._configBlocks) replay(call, module.name);
    }
    stop();
    this.interceptors = providers.get<IHttpProvider>('$httpProvider').interceptors;
  }

  /** Whether a directive is registered. `injectable` is its name in the injector, such as `patientCardDirective`. */
  hasDirective(injectable: string): boolean {
    return hasDirectiveSuffix(injectable) && this.makers.has(injectable);
  }

  private note(registration: Registration, providers: Injector): void {
    const { name, recipe, definition } = registration;
    const { loading } = this;
    const addMaker = (key: string, maker: unknown): unknown =>
      getOrCreate(this.makers, key, () => []).push(maker);
    const isBuiltIn = (): boolean => !this.services.has(name) && providers.has(`${name}Provider`);

    if (recipe === 'filter') this.filters.add(injectorName('filter', name));
    else if (recipe === 'directive') {
      addMaker(injectorName('directive', name), definition);
      if (loading) this.modules.set(injectorName('directive', name), loading.name);
    } else if (recipe === 'controller') {
      this.controllers.set(name, definition);
      if (loading) this.modules.set(name, loading.name);
    } else if (recipe === 'decorator') {
      if (loading && !this.services.has(name)) this.altered.add(name);
      // The provider's current `$get` is saved now, because `$provide.decorator` is about to replace it.
      addMaker(name, providers.get<IServiceProvider>(`${name}Provider`).$get);
      addMaker(name, definition);
    } else if (loading && recipe !== 'constant' && recipe !== 'component') {
      if (isBuiltIn()) return void this.altered.add(name);
      this.services.set(name, registration);
      this.modules.set(name, loading.name);
    }
  }
}
