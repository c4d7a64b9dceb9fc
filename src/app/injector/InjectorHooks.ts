import { getOrCreate, hasOwn, isObject, type Bag, type Callable } from '../../core/objects';
import type { Injector } from '../../core/types';
import { notingActions } from '../libraries/ngResource';
import { dependenciesOf } from './dependenciesOf';

/** Gives what a function gets in place of a service, or nothing to leave that to the injector. */
export type Redirect = (name: string) => { value: unknown } | undefined;

/** One call that an injector makes. */
export interface InjectorCall {
  fn: unknown;
  self?: unknown;
  locals?: Bag;
}

/**
 * The one patch of an injector's `invoke` and `instantiate`. For each function that the injector
 * calls, the hooks run in the order in which they are declared here.
 */
export class InjectorHooks {
  /** 1. Each hears what the function injects, and may register that first. */
  readonly prepare: ((dependencies: readonly string[]) => void)[] = [];
  /** 2. Chooses what the function is injected with. */
  redirect?: (fn: unknown) => Redirect | undefined;
  /** 3. Surrounds the call. */
  around?: (call: InjectorCall, run: () => unknown) => unknown;
  /** 4. Decides what the injector gets for a service. `buildReal` makes the real one, with its decorators. */
  build?: (name: string, buildReal: () => unknown) => unknown;

  constructor(injector: Injector) {
    const { invoke, instantiate } = injector as unknown as Record<
      'invoke' | 'instantiate',
      Callable
    >;
    injector.instantiate = ((fn: unknown, given?: unknown, name?: unknown) =>
      this.call(fn, undefined, given, (locals) => instantiate(fn, locals, name))) as never;
    injector.invoke = ((fn: unknown, self?: unknown, given?: unknown, name?: unknown) =>
      this.call(fn, self, given, (locals) => {
        if (!isObject(self) || self.$get !== fn) return invoke(fn, self, locals, name);
        const buildReal = (): unknown => notingActions(invoke(fn, self, locals, name), self);
        // This is how the injector calls a provider, and nothing else does it so.
        return this.build && typeof name === 'string' ? this.build(name, buildReal) : buildReal();
      })) as never;
  }

  private call(
    fn: unknown,
    self: unknown,
    given: unknown,
    run: (locals: unknown) => unknown,
  ): unknown {
    for (const prepare of this.prepare) prepare(dependenciesOf(fn));
    const redirect = this.redirect?.(fn);
    const locals = redirect ? redirected(fn, given, redirect) : given;
    if (!this.around) return run(locals);
    return this.around({ fn, self, locals: isObject(locals) ? locals : undefined }, () =>
      run(locals),
    );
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

/** An injector is patched when its hooks are first asked for. */
export const hooksOf = (injector: Injector): InjectorHooks =>
  getOrCreate(hooks, injector, () => new InjectorHooks(injector));
