import type { IHttpService } from 'angular';
import { hooksOf, type Redirect } from '../app/injector/InjectorHooks';
import { runBlocksOf } from '../app/modules/queues';
import type { SandboxInjector } from '../app/sandbox/SandboxInjector';
import type { Build } from '../app/injector/Build';
import { bareFunction, dependenciesOf } from '../app/dependenciesOf';
import { getOrCreate, isFunction, type Callable } from '../core/objects';
import type { Injector } from '../core/types';
import { httpForLibrary } from './httpForLibrary';

/**
 * A filter, directive or service that gets real dependencies, because mocks would break it. It usually
 * belongs to a library.
 */
export interface RealUnit {
  name: string;
  /** If true, the app's own services are injected unmocked too. By default, only library services are. */
  takesAll?: boolean;
  /**
   * Whether this unit belongs to a library that stays real as a whole, as with `keep`. If so, the spec must
   * answer the unit's HTTP requests.
   */
  isKept?: boolean;
}

/** The methods that `RealParts` calls on `Isolation`, which tracks which services are real and which are mocked. */
export interface Claims {
  /** Whether the spec has kept, provided or mocked this service by name. */
  isSettled(name: string): boolean;
  /** Keeps a service real, unless it has a mock already. Returns whether it stays real. */
  leaveReal(name: string): boolean;
}

/**
 * Gives a library's real code the real library services that it injects. If one of those services is mocked
 * for the code under test, a separate real instance is built for the library alone.
 */
export class RealParts {
  /** The filter, directive or service that is being built now. */
  unit?: RealUnit;
  private readonly libraryOnlyInstances = new Map<string, unknown>();
  private readonly controllers = new Map<unknown, RealUnit>();
  private $http?: IHttpService;

  constructor(
    private readonly build: Build,
    private readonly sandbox: SandboxInjector,
    private readonly claims: Claims,
  ) {
    hooksOf(build.injector).redirect = (fn) => {
      const unit = this.unit ?? this.controllers.get(bareFunction(fn));
      return unit && this.redirect(unit);
    };
  }

  isFromLibrary(name: string): boolean {
    return name.startsWith('$') || this.sandbox.libraryOf(name) !== undefined;
  }

  during<T>(unit: RealUnit | undefined, act: () => T): T {
    const outer = this.unit;
    this.unit = unit;
    try {
      return act();
    } finally {
      this.unit = outer;
    }
  }

  /**
   * Returns the service `name` as a library's code would receive it: real, even if moxkit has mocked it for
   * the spec.
   */
  realService(name: string): unknown {
    const found = this.redirect({ name, isKept: true })(name);
    return found ? found.value : this.build.injector.get(name);
  }

  /**
   * Records which directive a controller belongs to. The controller is built later, at link time, and must
   * get real dependencies too.
   */
  addController(controller: unknown, unit: RealUnit): void {
    const fn = bareFunction(this.sandbox.controllerOf(controller));
    if (isFunction(fn)) this.controllers.set(fn, unit);
  }

  /**
   * Initialises a library's service. Isolation has skipped the run blocks of the service's module, so this
   * runs the blocks whose only dependency is that service. Such a block may choose a language, for example.
   */
  start<T>(name: string, service: T): T {
    const home = this.sandbox.catalogue.modules.get(name);
    const module = this.isFromLibrary(name) && this.build.modules.find((one) => one.name === home);
    for (const block of module ? runBlocksOf(module) : []) {
      if (String(dependenciesOf(block)) === name)
        this.build.injector.invoke(block as Callable, undefined, { [name]: service });
    }
    return service;
  }

  private isPartOf(unit: RealUnit, name: string): boolean {
    const { services, modules } = this.sandbox.catalogue;
    if (!services.has(name) || this.claims.isSettled(name)) return false;
    const isNear = this.isFromLibrary(unit.name) || modules.get(name) === modules.get(unit.name);
    return unit.takesAll || (isNear && this.isFromLibrary(name));
  }

  private redirect(unit: RealUnit): Redirect {
    const { injector } = this.build;
    const isApps = !unit.takesAll && !this.isFromLibrary(unit.name);
    const redirect: Redirect = (name) => {
      if (name === '$injector' && !isApps) {
        const get = (key: string, caller?: string): unknown =>
          this.during(unit, () => (redirect(key) ?? { value: injector.get(key, caller) }).value);
        return { value: Object.assign(Object.create(injector) as Injector, { get }) };
      }
      if (name === '$http' && !isApps && !unit.isKept && !this.claims.isSettled(name))
        return { value: (this.$http ??= httpForLibrary(injector)) };
      if (!this.isPartOf(unit, name)) return undefined;
      if (!unit.takesAll && this.claims.leaveReal(name)) return undefined;
      return {
        value: getOrCreate(this.libraryOnlyInstances, name, () =>
          this.buildForLibrary({ ...unit, name }),
        ),
      };
    };
    return redirect;
  }

  private buildForLibrary(unit: RealUnit): unknown {
    return this.during(unit, () => this.start(unit.name, this.build.buildByProvider(unit.name)));
  }
}
