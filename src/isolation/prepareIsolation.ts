import type { IServiceProvider } from 'angular';
import once from 'lodash-es/once';
import type { SpecRegistrations } from '../app/injector/LazyLoader';
import { ROUTERS, type DeferredStart } from '../app/libraries/routers';
import type { SandboxInjector } from '../app/sandbox/SandboxInjector';
import type { Callable } from '../core/objects';
import type { Injector } from '../core/types';
import type { Policy } from './policy';
import { serveCachedTemplates } from './templateRequest';

type BuildOriginal = (injector: Injector) => unknown;

/** The things that `prepareIsolation` sets up before the app's config blocks run. */
export interface Preparation {
  policy: Policy;
  sandbox: SandboxInjector;
  bySpec: SpecRegistrations;
  /** For each service of AngularJS that the app decorates or replaces, a function that builds the original. */
  originals: ReadonlyMap<string, BuildOriginal>;
  router?: DeferredStart;
}

function keepOriginal(provider: IServiceProvider): BuildOriginal {
  const get = provider.$get as Callable;
  // The original is built only once, because both the app's decorators and isolation may ask for it.
  const build = once((injector: Injector): unknown => injector.invoke(get, provider));
  provider.$get = ['$injector', build];
  return build;
}

/** Call this before the app's modules are loaded, while AngularJS's providers are still unchanged. */
export function prepareIsolation(
  policy: Policy,
  sandbox: SandboxInjector,
  providers: Injector,
  bySpec: SpecRegistrations,
): Preparation {
  if (policy.buildsSubject) serveCachedTemplates(providers);
  const router = policy.buildsSubject
    ? ROUTERS.find(({ defer, service }) => defer && sandbox.has(service))?.defer?.(
        providers,
        sandbox,
      )
    : undefined;
  const originals = new Map<string, BuildOriginal>();
  for (const name of sandbox.catalogue.altered)
    // `$injector` is skipped, because it is needed to build the original services.
    if (name !== '$injector' && providers.has(`${name}Provider`))
      originals.set(name, keepOriginal(providers.get(`${name}Provider`)));
  return { policy, sandbox, bySpec, originals, router };
}
