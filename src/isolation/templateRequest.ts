import type { IServiceProvider, ITemplateRequestService } from 'angular';
import once from 'lodash-es/once';
import type { SandboxInjector } from '../app/sandbox/SandboxInjector';
import { cachedTemplate } from '../app/templateCache';
import { isThenable, type Callable } from '../core/objects';
import type { AngularServices, Injector } from '../core/types';
import { state } from '../runner/specState';

/**
 * Before the app's config blocks: has a cached template come without `$http`, where an interceptor
 * could wait for a stand-in for ever.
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

/** Whether the app's `$templateRequest` gives a cached template with no server, and what it is made of. */
export function tryTemplateRequest(sandbox: SandboxInjector): { works: boolean; parts: string[] } {
  return sandbox.trials.run((get, built) => {
    let works = false;
    try {
      get<AngularServices['$templateCache']>('$templateCache').put('trial.html', '<p></p>');
      get<ITemplateRequestService>('$templateRequest')('trial.html').then(() => (works = true));
      get<AngularServices['$rootScope']>('$rootScope').$digest();
    } catch {
      // Then it doesn't work.
    }
    return { works, parts: built().filter((name) => sandbox.catalogue.services.has(name)) };
  });
}
