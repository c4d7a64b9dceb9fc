import { isObject, type Callable } from '../../core/objects';
import type { Injector } from '../../core/types';
import { isResourceProvider, notingActions } from '../libraries/ngResource';

/** Decides what the injector gets for a name. `buildReal` makes the real one, with its decorators. */
type Interceptor = (name: string, buildReal: () => unknown) => unknown;

/** Puts `builder` between an injector and each service that it has yet to build. */
export function interceptBuilds(injector: Injector, builder: Interceptor): void {
  const invoke = injector.invoke as Callable;
  injector.invoke = function (fn: unknown, self?: unknown, locals?: unknown, name?: unknown) {
    // This is how the injector calls a provider, and nothing else does it so.
    const isBuild = typeof name === 'string' && isObject(self) && self.$get === fn;
    const call = (): unknown => {
      const made = invoke(fn, self, locals, name);
      return isResourceProvider(self) ? notingActions(made, self) : made;
    };
    return isBuild ? builder(name, call) : call();
  } as Injector['invoke'];
}
