import type { IHttpProvider, IServiceProvider } from 'angular';
import {
  callBefore,
  getOrCreate,
  isPlainObject,
  type Bag,
  type Callable,
} from '../../core/objects';
import type { Injector, Provide } from '../../core/types';
import {
  BASE_MODULES,
  isFramework,
  namedPairs,
  replayCall,
  type QueuedCall,
  type QueuedModule,
  type Registration,
} from '../modules';
import { watchProvide } from '../watchProvide';

/** A copy of the plain objects and arrays in a value, with getters left unread. */
function copyPlain(value: unknown, seen = new Map<unknown, unknown>()): unknown {
  if (!isPlainObject(value) && !Array.isArray(value)) return value;
  if (seen.has(value)) return seen.get(value);
  const copy = Array.isArray(value)
    ? []
    : (Object.create(Object.getPrototypeOf(value) as object) as Bag);
  seen.set(value, copy);
  for (const [key, property] of Object.entries(Object.getOwnPropertyDescriptors(value))) {
    if ('value' in property) property.value = copyPlain(property.value, seen);
    Object.defineProperty(copy, key, property);
  }
  return copy;
}

/** All that an app's modules register, by config blocks too. It is noted while they are loaded. */
export class Catalogue {
  /** The app's own. One that only replaces a service of AngularJS isn't among them. */
  readonly services = new Map<string, Registration>();
  /** What else is injected to make a service: its decorators, and a directive's factories. */
  readonly makers = new Map<string, unknown[]>();
  readonly controllers = new Map<string, unknown>();
  interceptors: unknown[] = [];
  private isLoadingApp = false;

  /** Loads config phases alone. A part that fails costs only what it would have registered. */
  load(providers: Injector, modules: readonly QueuedModule[]): void {
    const stop = this.watch(providers);
    const replay = (call: QueuedCall): void => {
      try {
        replayCall(call, providers.get);
      } catch {
        // The spec's own injector meets the same fault, if it is one there, and reports it.
      }
    };
    for (const module of modules) {
      if (BASE_MODULES.includes(module.name) || module.name === 'ngMockE2E') continue;
      this.isLoadingApp = !isFramework(module);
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

  private watch(providers: Injector): () => void {
    const $provide = providers.get<Provide & Bag>('$provide');
    const before = (
      owner: object,
      method: string,
      note: (name: string, value: unknown) => void,
    ): void =>
      callBefore(owner, method, (key, value) => {
        for (const [name, one] of namedPairs(key, value)) note(name, one);
      });
    const addMaker = (name: string, maker: unknown): unknown =>
      getOrCreate(this.makers, name, () => []).push(maker);

    // Values outlive this injector, and the specs use them too.
    for (const recipe of ['value', 'constant']) {
      const register = $provide[recipe] as Callable;
      $provide[recipe] = (key: unknown, value: unknown) =>
        namedPairs(key, value).forEach(([name, one]) => register(name, copyPlain(one)));
    }
    before(providers.get('$controllerProvider'), 'register', (name, type) =>
      this.controllers.set(name, type),
    );
    before(providers.get('$compileProvider'), 'directive', (name, factory) =>
      addMaker(`${name}Directive`, factory),
    );
    before($provide, 'decorator', (name, decorator) => {
      // The decorator is about to hide the provider's own $get.
      addMaker(name, providers.get<IServiceProvider>(`${name}Provider`).$get);
      addMaker(name, decorator);
    });
    return watchProvide($provide, (registration) => {
      const { name, recipe } = registration;
      const isFrameworks = !this.services.has(name) && providers.has(`${name}Provider`);
      if (this.isLoadingApp && recipe !== 'constant' && !isFrameworks)
        this.services.set(name, registration);
    });
  }
}
