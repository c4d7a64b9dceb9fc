import type { IHttpService } from 'angular';
import type { Aside } from '../app/aside/Aside';
import type { Build } from '../app/Build';
import { bareFunction, dependenciesOf } from '../app/dependenciesOf';
import { redirectInjections, type Redirect } from '../app/redirectInjections';
import { getOrCreate, isFunction, type Callable } from '../core/objects';
import type { Injector } from '../core/types';
import { patientHttp } from './patientHttp';

/** Something that only works among real parts: a library's filter, directive or service. */
export interface Whole {
  name: string;
  /** The app's own services count as its parts too. */
  takesAll?: boolean;
  /** The spec has asked for it, so its requests are the spec's concern. */
  isKept?: boolean;
}

/** What the isolation has decided of a service. */
export interface Claims {
  /** The spec has said what it is: kept, provided, or mocked by name. */
  isSettled(name: string): boolean;
  /** Has the injector give the real one, unless it has a mock. Says whether it will. */
  leaveReal(name: string): boolean;
}

/**
 * Hands a library's real code the library's real services. Where the subject has a mock of one,
 * a second, real one is built, which the library alone gets.
 */
export class RealParts {
  /** What is being built. */
  whole?: Whole;
  private readonly seconds = new Map<string, unknown>();
  private readonly controllers = new Map<unknown, Whole>();
  private $http?: IHttpService;

  constructor(
    private readonly build: Build,
    private readonly aside: Aside,
    private readonly claims: Claims,
  ) {
    redirectInjections(build.injector, (fn) => {
      const whole = this.whole ?? this.controllers.get(bareFunction(fn));
      return whole && this.redirect(whole);
    });
  }

  isLibrarys(name: string): boolean {
    return name.startsWith('$') || this.aside.libraryOf(name) !== undefined;
  }

  during<T>(whole: Whole | undefined, act: () => T): T {
    const outer = this.whole;
    this.whole = whole;
    try {
      return act();
    } finally {
      this.whole = outer;
    }
  }

  /** A directive's controller is built later, when nothing else could tell whose it is. */
  addController(controller: unknown, whole: Whole): void {
    const fn = bareFunction(this.aside.controllerOf(controller));
    if (isFunction(fn)) this.controllers.set(fn, whole);
  }

  /** Runs the skipped run blocks that do nothing but start this service, as by choosing a language. */
  start<T>(name: string, service: T): T {
    const home = this.aside.catalogue.modules.get(name);
    const module = this.isLibrarys(name) && this.build.modules.find((one) => one.name === home);
    for (const block of module ? module._runBlocks : []) {
      if (String(dependenciesOf(block)) === name)
        this.build.injector.invoke(block as Callable, undefined, { [name]: service });
    }
    return service;
  }

  private isPartOf(whole: Whole, name: string): boolean {
    const { services, modules } = this.aside.catalogue;
    if (!services.has(name) || this.claims.isSettled(name)) return false;
    const isNear = this.isLibrarys(whole.name) || modules.get(name) === modules.get(whole.name);
    return whole.takesAll || (isNear && this.isLibrarys(name));
  }

  private redirect(whole: Whole): Redirect {
    const { injector } = this.build;
    const isApps = !whole.takesAll && !this.isLibrarys(whole.name);
    const redirect: Redirect = (name) => {
      if (name === '$injector' && !isApps) {
        const get = (key: string, caller?: string): unknown =>
          this.during(whole, () => (redirect(key) ?? { value: injector.get(key, caller) }).value);
        return { value: Object.assign(Object.create(injector) as Injector, { get }) };
      }
      if (name === '$http' && !isApps && !whole.isKept && !this.claims.isSettled(name))
        return { value: (this.$http ??= patientHttp(injector)) };
      if (!this.isPartOf(whole, name)) return undefined;
      if (!whole.takesAll && this.claims.leaveReal(name)) return undefined;
      return { value: getOrCreate(this.seconds, name, () => this.buildSecond({ ...whole, name })) };
    };
    return redirect;
  }

  private buildSecond(whole: Whole): unknown {
    return this.during(whole, () => this.start(whole.name, this.build.buildByProvider(whole.name)));
  }
}
