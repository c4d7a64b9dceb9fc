import type { IServiceProvider } from 'angular';
import once from 'lodash-es/once';
import { dependenciesOf } from '../app/dependenciesOf';
import type { SandboxInjector } from '../app/sandbox/SandboxInjector';
import { fetchedBy } from '../app/source/mentions';
import { cachedTemplate } from '../app/templateCache';
import { isThenable, type Callable } from '../core/objects';
import type { Injector } from '../core/types';
import { state } from '../runner/specState';

/**
 * Serves cached templates without `$http`, where an interceptor could wait for a stand-in for ever. Call it
 * before the app's config blocks.
 */
export function serveCachedTemplates(providers: Injector): void {
  const provider = providers.get<IServiceProvider>('$templateRequestProvider');
  const get = provider.$get as Callable;
  const create = (injector: Injector): unknown => {
    const real = once(() => injector.invoke(get, provider) as Callable);
    const request = (url: unknown, ...rest: unknown[]): unknown => {
      const html = cachedTemplate(injector.get('$templateCache'), String(url));
      return html === undefined ? real()(url, ...rest) : injector.get('$q').when(html);
    };
    return Object.assign(request, { totalPendingRequests: 0 });
  };
  provider.$get = ['$injector', create];
}

/** The templates that have been asked for, and have not come. */
export const awaitedTemplates = (): Set<string> => new Set();

export const watchTemplates = ($templateRequest: Callable): Callable =>
  new Proxy($templateRequest, {
    apply(target, self, args: unknown[]) {
      const [awaited, url] = [state.shared.value(awaitedTemplates), String(args[0])];
      const promise = target.apply(self, args);
      awaited.add(url);
      const arrive = (): boolean => awaited.delete(url);
      if (isThenable(promise)) promise.then(arrive, arrive);
      return promise;
    },
  });

/** The app's services that its decorated `$templateRequest` uses, and whether one of them needs a server. */
export function partsOfTemplateRequest(sandbox: SandboxInjector): {
  parts: string[];
  needsServer: boolean;
} {
  const { services, makers } = sandbox.catalogue;
  const used = (functions: unknown[]): string[] =>
    functions.flatMap((fn) => [...dependenciesOf(fn), ...fetchedBy(fn)]);
  // Each decorator is listed after the `$get` that it hides.
  const decorators = (makers.get('$templateRequest') ?? []).filter((_maker, at) => at % 2 === 1);
  const parts = new Set(used(decorators).filter((name) => services.has(name)));
  for (const name of parts)
    if (services.has(name)) for (const one of used(sandbox.makersOf(name))) parts.add(one);
  return {
    parts: [...parts].filter((name) => services.has(name)),
    needsServer: decorators.length === 0 || parts.has('$http') || parts.has('$resource'),
  };
}
