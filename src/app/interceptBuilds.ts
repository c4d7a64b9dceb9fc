import { isObject, type Callable } from '../core/objects';
import type { Injector } from '../core/types';

/** Decides what the injector gets for a name. `buildReal` makes the real one, with its decorators. */
type Interceptor = (name: string, buildReal: () => unknown) => unknown;

/** Puts `builder` between an injector and each service that it has yet to build. */
export function interceptBuilds(injector: Injector, builder: Interceptor): void {
  const invoke = injector.invoke as Callable;
  injector.invoke = function (fn: unknown, self?: unknown, locals?: unknown, name?: unknown) {
    // This is how the injector calls a provider, and nothing else does it so.
    const isBuild = typeof name === 'string' && isObject(self) && self.$get === fn;
    return isBuild
      ? builder(name, () => invoke(fn, self, locals, name))
      : invoke(fn, self, locals, name);
  } as Injector['invoke'];
}
