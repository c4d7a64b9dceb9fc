import attempt from 'lodash-es/attempt';
import type { IDirective, IServiceProvider } from 'angular';
import {
  getOrCreate,
  hasMembers,
  isFunction,
  isRecord,
  type Bag,
  type Callable,
} from '../../core/objects';
import type { Injector, Provide } from '../../core/types';
import { parseControllerName } from '../controllerName';
import { bareFunction, dependenciesOf } from '../dependenciesOf';
import { hooksOf } from '../injector/InjectorHooks';
import { librariesIn, type LibrarySetting } from '../libraries/isLibrary';
import { ROUTERS } from '../libraries/routers';
import { downgradedClass, isBridge, isDowngraded } from '../libraries/ngUpgrade';
import { isFramework, runBlocksOf, type QueuedModule } from '../modules/queues';
import type { RouteDefinition } from '../libraries/RouteDefinition';
import { injectedFunctions, membersOf, prototypeOf, type Member } from '../members';
import { Catalogue } from '../modules/Catalogue';
import { startsAsyncWork } from '../source/effects';
import { Reader } from '../source/Reader';
import { sampleOf } from '../source/sampleOf';
import { registerCopies, type Constants } from './copyForSandbox';
import { provideInertWindow } from './inertWindow';
import { runInSandbox } from '../runInSandbox';
import { Snapshots } from './Snapshots';
import { hasDirectiveSuffix } from '../injectorNames';

/**
 * The result of building a real service in the sandbox injector. If the build threw, `failure` is the error,
 * and `real` is an approximation of the service or undefined.
 */
export interface Learnt {
  real: unknown;
  failure?: unknown;
}

/**
 * A second injector of the app, shared by all specs, in which real services are built to learn their members.
 * It is never digested or flushed.
 */
export class SandboxInjector {
  readonly catalogue = new Catalogue();
  /** The name of each service that has been built here. */
  readonly names = new WeakMap<object, string>();
  readonly snapshots = new Snapshots();
  /**
   * Some factories add members to another service's object and return that object. This maps each such
   * factory's name to the object's members just after the factory ran.
   */
  readonly additions = new Map<string, Member[]>();
  /**
   * @internal This is left out of the published types, because it refers to acorn's types, which users don't
   * install.
   */
  readonly reader = new Reader({
    serviceOf: (name) => this.learn(name).real,
    nameOf: (value) => this.names.get(value),
    makersOf: (name) => this.makersOf(name),
    dependenciesOf: (name) => this.dependenciesOf(name),
    membersOf: (value) => this.snapshots.membersOf(value),
  });
  /** Maps each library module to its library's name. The app's own modules have no entry. */
  readonly libraries: Map<string, string>;
  readonly injector: Injector;
  private readonly memory = new Map<unknown, unknown>();
  private providers!: Injector;
  private readonly learnt = new Map<string, Learnt>();

  private readonly guessing = new Set<string>();
  private readonly dependencies = new Map<string, string[]>();
  private readonly templates = new WeakMap<object, [string, unknown][]>();

  constructor(
    readonly modules: readonly QueuedModule[],
    private readonly constants: Constants,
    readonly librarySetting: LibrarySetting,
  ) {
    this.libraries = librariesIn(modules, librarySetting);
    const load = (providers: Injector, $provide: Provide): void => {
      this.providers = providers;
      registerCopies($provide as Provide & Bag, constants);
      this.catalogue.load(providers, modules);
      provideInertWindow($provide);
    };
    this.injector = runInSandbox(() =>
      angular.injector(['ng', 'ngMock', ['$injector', '$provide', load]] as string[]),
    );
    hooksOf(this.injector).build = (name, buildReal) =>
      this.note(name, this.read(name) ?? buildReal());
    this.names.set(this.injector, '$injector');

    for (const name of ROUTERS.flatMap(({ volatileServices }) => volatileServices))
      if (this.injector.has(name)) this.learn(name);
  }

  /** Caches the result of `create` for this sandbox. The function itself is the cache key. */
  once<T>(create: (sandbox: SandboxInjector) => T): T {
    return getOrCreate(this.memory, create, () => create(this)) as T;
  }

  has(name: string): boolean {
    return this.injector.has(name);
  }

  /** The provider or constant that a config block would get under this name. */
  provider(name: string): unknown {
    // The provider injector's `has` can't be used, because it is also true for a service, which a config block
    // can't inject.
    try {
      return this.providers.get(name) ?? true;
    } catch {
      return undefined;
    }
  }

  /** Whether a service or a directive is written for Angular 2+, and downgraded with ngUpgrade. */
  isDowngraded(name: string): boolean {
    return this.makersOf(name).some(isDowngraded);
  }

  /** The library that has registered a service, a directive or a controller. */
  libraryOf(name: string): string | undefined {
    return this.libraries.get(this.catalogue.modules.get(name) ?? '');
  }

  /**
   * The routes and states that are registered so far. In a sandbox from `started()`, that includes those of
   * run blocks.
   */
  routes(): RouteDefinition[] {
    const real = (name: string): unknown => this.has(name) && this.learn(name).real;
    return ROUTERS.flatMap(({ service, routesOf }) => routesOf(real(service)));
  }

  /**
   * Creates a second sandbox injector and runs the app's run blocks in it. Call this before a spec's injector
   * is made, because ui-router uses whichever injector was made last.
   */
  started(): SandboxInjector {
    const started = new SandboxInjector(this.modules, this.constants, this.librarySetting);
    const own = this.modules.filter(
      (module) => !isFramework(module) && !this.libraries.has(module.name),
    );
    runInSandbox(() => {
      for (const module of own)
        for (const block of runBlocksOf(module)) {
          try {
            started.invoke(block);
          } catch (error) {
            started.catalogue.failures.push({ phase: 'run', module: module.name, block, error });
          }
        }
    });
    return started;
  }

  /** The functions that make a service or a directive: its provider, its factory or `$get`, and its decorators. */
  makersOf(name: string): unknown[] {
    const { recipe, definition } = this.catalogue.services.get(name) ?? {};
    const provider = recipe === 'provider' ? [definition] : [];
    return [...provider, this.makerOf(name), ...(this.catalogue.makers.get(name) ?? [])].filter(
      (maker) => isFunction(bareFunction(maker)),
    );
  }

  /** The functions that an injector calls for a service, or for a directive and its controllers. */
  injectablesOf(name: string): unknown[] {
    const definitions = hasDirectiveSuffix(name) ? [this.directives(name)].flat() : [];
    return [
      this.makerOf(name),
      ...(this.catalogue.makers.get(name) ?? []),
      ...definitions.map((one) => this.controllerOf(one?.controller)),
    ].filter(Boolean);
  }

  /** Returns a controller's function. `controller` is either the function itself or a name such as `Cart as vm`. */
  controllerOf(controller: unknown): unknown {
    if (typeof controller !== 'string') return controller;
    return this.catalogue.controllers.get(parseControllerName(controller).name);
  }

  learn(name: string): Learnt {
    return getOrCreate(this.learnt, name, () =>
      runInSandbox(() => {
        try {
          return { real: this.injector.get<unknown>(name) };
        } catch (failure) {
          return { real: this.guess(name), failure };
        }
      }),
    );
  }

  /** The definition objects registered under a directive's name. A definition is left out if its factory throws. */
  directives(injectable: string): IDirective[] {
    return (this.learn(injectable).real as IDirective[] | undefined) ?? [];
  }

  /** The names that a service or directive injects, including through its decorators and its controller. */
  dependenciesOf(name: string): string[] {
    return getOrCreate(this.dependencies, name, () =>
      this.injectablesOf(name).flatMap(dependenciesOf),
    );
  }

  /**
   * Runs each run block in the sandbox injector, and returns the templates that the block puts into
   * `$templateCache`.
   */
  templatesOf(blocks: object[]): [string, unknown][][] {
    const read = (): [string, unknown][][] => blocks.map((block) => this.templatesOfBlock(block));
    return blocks.every((block) => this.templates.has(block)) ? read() : runInSandbox(read);
  }

  private templatesOfBlock(block: object): [string, unknown][] {
    return getOrCreate(this.templates, block, () => {
      const cache = this.injector.get('$templateCache');
      const { put } = cache;
      const found: [string, unknown][] = [];
      cache.put = (path, html) => {
        found.push([path, html]);
        return put.call(cache, path, html) as never;
      };
      // The block may throw because other run blocks haven't run. The templates that it has cached so far are
      // kept.
      attempt(() => this.invoke(block));
      cache.put = put;
      return found;
    });
  }

  invoke(block: unknown): unknown {
    return this.injector.invoke(block as Callable, undefined, this.standInsFor(block));
  }

  /**
   * Infers a service's members from its source, for a service that isn't safe to build because it would start
   * `async` work or bootstrap Angular 2+. Returns undefined if the service is safe to build, or if no members
   * can be inferred.
   */
  private read(name: string): object | undefined {
    if (isBridge(name)) throw new Error('Angular is not started to learn a shape.');
    const factory = this.makerOf(name);
    const angularClass =
      isDowngraded(factory) && !this.catalogue.hasDirective(name) && downgradedClass(factory);
    const maker = angularClass || factory;
    if (!angularClass && !startsAsyncWork(maker)) return undefined;
    const isClass = !!angularClass || this.catalogue.services.get(name)?.recipe === 'service';
    const sample = sampleOf(this.reader.madeBy(maker, isClass));
    if (!angularClass && (!isClass || !isRecord(sample)))
      return hasMembers(sample) ? sample : undefined;
    const prototype = prototypeOf(bareFunction(maker) as Callable);
    const own = Object.entries(sample ?? {}).filter(([key]) => !(key in prototype));
    return Object.assign(Object.create(prototype) as Bag, Object.fromEntries(own));
  }

  private note(name: string, service: unknown): unknown {
    if (!hasMembers(service)) return service;
    if (isFunction(service)) injectedFunctions.add(service);
    if (this.names.has(service)) this.additions.set(name, membersOf(service));
    else this.names.set(service, name);
    if (this.catalogue.services.has(name) && !this.catalogue.hasDirective(name))
      this.snapshots.take(service, (value) => this.names.has(value));
    return service;
  }

  private makerOf(name: string): unknown {
    const { recipe, definition } = this.catalogue.services.get(name) ?? {};
    if (recipe !== 'provider') return recipe === 'value' ? undefined : definition;
    const key = `${name}Provider`;
    return this.providers.has(key) ? this.providers.get<IServiceProvider>(key).$get : undefined;
  }

  /**
   * Returns locals for `$injector.invoke`, with a `{}` in place of each dependency that can't be built. An
   * empty object is usually enough to run `maker`, since most factories only store their dependencies.
   */
  private standInsFor(maker: unknown): Bag {
    const failing = dependenciesOf(maker).filter((name) => 'failure' in this.learnOnce(name));
    return Object.fromEntries(failing.map((name) => [name, {}]));
  }

  /** Builds a service as `learn` does, but returns a failure for a circular dependency instead of recursing. */
  private learnOnce(name: string): Learnt {
    return this.guessing.has(name) ? { real: undefined, failure: 'circular' } : this.learn(name);
  }

  private guess(name: string): unknown {
    const maker = this.makerOf(name) as Callable;
    const isClass = this.catalogue.services.get(name)?.recipe === 'service';
    this.guessing.add(name);
    try {
      const standIns = this.standInsFor(maker);
      if (Object.keys(standIns).length > 0) {
        return isClass
          ? this.injector.instantiate(maker as never, standIns)
          : this.injector.invoke(maker, {}, standIns);
      }
    } catch {
      // Even if its constructor throws, a class has the methods of its prototype.
    } finally {
      this.guessing.delete(name);
    }
    const prototype: unknown = isClass && (bareFunction(maker) as Callable).prototype;
    return prototype ? Object.create(prototype as object) : undefined;
  }
}
