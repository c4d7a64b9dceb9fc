import { getOrCreate, hasOwn, isObject, type Bag, type Callable } from '../../core/objects';
import type { Injector } from '../../core/types';
import { notingActions } from './resourceActions';
import { dependenciesOf } from '../dependenciesOf';

/** Returns the value to inject in place of a service, or `undefined` to let the injector decide. */
export type Redirect = (name: string) => { value: unknown } | undefined;

/** One call that an injector makes. */
export interface InjectorCall {
  fn: unknown;
  self?: unknown;
  locals?: Bag;
  /** The service's name, if `self` is its provider. */
  service?: string;
}

/**
 * Patches an injector's `invoke` and `instantiate`, so that other code can hook into them. For each function
 * that the injector calls, the hooks below run in their numbered order.
 */
class InjectorHooks {
  /**
   * 1. These hooks receive the names that the function injects, so that any service whose registration was
   * deferred can be registered first.
   */
  readonly prepare: ((dependencies: readonly string[]) => void)[] = [];
  /** 2. This hook can substitute other values for the services that the function injects. */
  redirect?: (fn: unknown) => Redirect | undefined;
  /** 3. Decides what the injector gets for a service. `buildReal` makes the real one, with its decorators. */
  build?: (name: string, buildReal: () => unknown) => unknown;
  /** 4. Wraps the call itself. */
  around?: (call: InjectorCall, run: () => unknown) => unknown;
  private readonly services = new Map<unknown, string>();

  constructor(injector: Injector) {
    const { invoke, instantiate } = injector as unknown as Record<
      'invoke' | 'instantiate',
      Callable
    >;
    injector.instantiate = ((fn: unknown, given?: unknown, name?: unknown) => {
      const locals = this.localsFor(fn, given);
      return this.call(fn, undefined, locals, () => instantiate(fn, locals, name));
    }) as never;
    injector.invoke = ((fn: unknown, self?: unknown, given?: unknown, name?: unknown) => {
      const locals = this.localsFor(fn, given);
      const run = (): unknown => this.call(fn, self, locals, () => invoke(fn, self, locals, name));
      if (!isObject(self) || self.$get !== fn) return run();
      const buildReal = (): unknown => notingActions(run(), self);
      // `name` is set only if the injector itself is calling `$get` to create the service.
      if (typeof name !== 'string') return buildReal();
      this.services.set(self, name);
      return this.build ? this.build(name, buildReal) : buildReal();
    }) as never;
  }

  private localsFor(fn: unknown, given: unknown): unknown {
    for (const prepare of this.prepare) prepare(dependenciesOf(fn));
    const redirect = this.redirect?.(fn);
    return redirect ? redirected(fn, given, redirect) : given;
  }

  private call(fn: unknown, self: unknown, given: unknown, run: () => unknown): unknown {
    if (!this.around) return run();
    const locals = isObject(given) ? given : undefined;
    return this.around({ fn, self, locals, service: this.services.get(self) }, run);
  }
}

function redirected(fn: unknown, given: unknown, redirect: Redirect): Bag {
  const locals: Bag = { ...(isObject(given) ? given : {}) };
  for (const name of dependenciesOf(fn)) {
    const found = hasOwn(locals, name) ? undefined : redirect(name);
    if (found) locals[name] = found.value;
  }
  return locals;
}

const hooks = new WeakMap<Injector, InjectorHooks>();

/** Returns an injector's hooks. The first call for each injector patches that injector. */
export const hooksOf = (injector: Injector): InjectorHooks =>
  getOrCreate(hooks, injector, () => new InjectorHooks(injector));
