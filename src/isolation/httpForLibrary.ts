import type { IHttpService } from 'angular';
import once from 'lodash-es/once';
import { tapOf } from '../backend/tap';
import { hasOwn, isFunction, isObject, type Callable } from '../core/objects';
import type { Injector } from '../core/types';
import { parseUrl } from '../core/url';

/**
 * Creates the `$http` for a library that stays real only because a template uses it. A request from the
 * library that the spec doesn't answer, such as for a language file, stays pending instead of failing the
 * spec.
 */
export function httpForLibrary(injector: Injector): IHttpService {
  // The library's `$http` is built on first use, because most libraries inject `$http` but never call it during
  // a spec.
  const real = once(() => createHttpForLibrary(injector));
  return new Proxy(() => undefined, {
    apply: (_target, self, args: unknown[]) => real().apply(self, args),
    get: (_target, key): unknown => Reflect.get(real(), key),
  }) as unknown as IHttpService;
}

function createHttpForLibrary(injector: Injector): Callable {
  const paths = new Set<string>();
  tapOf(injector.get('$httpBackend'))?.listeners.add((tapped) => {
    // Only the end of the path is compared, because an interceptor may have added a prefix to the URL.
    const { path } = parseUrl(tapped.url);
    if ([...paths].some((own) => path.endsWith(own)))
      tapped.isFromLibrary = tapped.isErrorSuppressed = true;
  });
  const noting: ProxyHandler<Callable> = {
    apply(target, self, args: unknown[]) {
      const url = isObject(args[0]) ? args[0].url : args[0];
      if (typeof url === 'string' && url !== '') paths.add(parseUrl(url).path);
      return target.apply(self, args);
    },
    get(target, key) {
      const member: unknown = Reflect.get(target, key);
      return isFunction(member) && hasOwn(target, key)
        ? new Proxy(member, { apply: noting.apply })
        : member;
    },
  };
  return new Proxy(injector.get<Callable>('$http'), noting);
}
