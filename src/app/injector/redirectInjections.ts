import { hasOwn, isObject, type Bag, type Callable } from '../../core/objects';
import type { Injector } from '../../core/types';
import { dependenciesOf } from './dependenciesOf';

/** Gives what a function gets in place of a service, or nothing to leave that to the injector. */
export type Redirect = (name: string) => { value: unknown } | undefined;

/** Lets `redirectFor` choose what each function that the injector calls is injected with. */
export function redirectInjections(
  injector: Injector,
  redirectFor: (fn: unknown) => Redirect | undefined,
): void {
  for (const [method, localsAt] of [
    ['invoke', 2],
    ['instantiate', 1],
  ] as const) {
    const run = injector[method] as Callable;
    injector[method] = function (...args: unknown[]) {
      const redirect = redirectFor(args[0]);
      if (!redirect) return run(...args);
      const given = args[localsAt];
      const locals: Bag = { ...(isObject(given) ? given : {}) };
      for (const name of dependenciesOf(args[0])) {
        const found = hasOwn(locals, name) ? undefined : redirect(name);
        if (found) locals[name] = found.value;
      }
      args[localsAt] = locals;
      return run(...args);
    } as never;
  }
}
