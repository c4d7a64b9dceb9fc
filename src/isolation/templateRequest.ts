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
 * Makes `$templateRequest` serve cached templates without `$http`, whose interceptors could wait forever for
 * a mock's promise. Call it before the app's config blocks.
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

/** Creates the set that holds the URLs of templates that have been requested but have not arrived yet. */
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

/**
 * Analyses the app's decorators of `$templateRequest`. Returns the app services that they use, and whether
 * they need a server to load a template.
 */
export function partsOfTemplateRequest(sandbox: SandboxInjector): {
  parts: string[];
  needsServer: boolean;
} {
  const { services, makers } = sandbox.catalogue;
  const used = (functions: unknown[]): string[] =>
    functions.flatMap((fn) => [...dependenciesOf(fn), ...fetchedBy(fn)]);
  // The catalogue lists two functions for each decorator: the `$get` that it wraps, and then the decorator
  // itself.
  const decorators = (makers.get('$templateRequest') ?? []).filter((_maker, at) => at % 2 === 1);
  const parts = new Set(used(decorators).filter((name) => services.has(name)));
  for (const name of parts)
    if (services.has(name)) for (const one of used(sandbox.makersOf(name))) parts.add(one);
  return {
    parts: [...parts].filter((name) => services.has(name)),
    needsServer: decorators.length === 0 || parts.has('$http') || parts.has('$resource'),
  };
}
