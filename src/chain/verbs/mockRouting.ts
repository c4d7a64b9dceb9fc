import { registrationIn } from '../../app/modules/moduleIndex';
import { textOf } from '../../app/source/Source';
import { cachedTemplate } from '../../app/templateCache';
import { isFunction, noop, replaceProperty, type Bag, type Callable } from '../../core/objects';
import type { Build } from '../../app/injector/Build';
import type { Step } from '../Step';

export function mockRouting(): Step {
  return { addTo: (plan) => (plan.mocksRouting = true) };
}

/** ngRoute navigates on these events. The app's listeners, such as a guard in a decorator, stay. */
function buildDeafRoute({ injector, modules }: Build, buildReal: () => unknown): unknown {
  const routersCode = textOf(registrationIn(modules, '$route')?.definition);
  const $rootScope = injector.get('$rootScope');
  const on = $rootScope.$on as Callable;
  const restore = replaceProperty(
    $rootScope,
    '$on',
    function (this: unknown, event: string, listener: unknown) {
      const isRouters =
        event.startsWith('$locationChange') && routersCode.includes(textOf(listener));
      return isRouters ? noop : on.call(this, event, listener);
    },
  );
  try {
    return Object.assign(buildReal() as Bag, { reload: noop });
  } finally {
    restore();
  }
}

export function applyRouting(build: Build): void {
  const { providers, $provide, injector } = build;
  const change = (name: string, changes: () => Bag): void => {
    if (!providers.has(`${name}Provider`)) return;
    $provide.decorator(name, ['$delegate', (real: Bag) => Object.assign(real, changes())]);
  };

  if (providers.has('$routeProvider')) {
    const provider = providers.get<{ $get: unknown }>('$routeProvider');
    const get = provider.$get as Callable;
    provider.$get = [() => buildDeafRoute(build, () => injector.invoke(get, provider))];
  }

  if (!providers.has('$urlRouterProvider')) return;
  providers.get<{ deferIntercept?(): void }>('$urlRouterProvider').deferIntercept?.();
  // An app that defers interception itself calls these two once it is ready.
  for (const name of ['$urlRouter', '$urlService'])
    change(name, () => ({ listen: () => noop, sync: noop }));
  // A spec may still call $state.go. That enters the state, but fetches nothing.
  const fromUrl = (url: unknown, params: unknown): unknown => {
    const path = String(isFunction(url) ? url(params) : url);
    return injector.get('$q').when(cachedTemplate(injector.get('$templateCache'), path) ?? '');
  };
  change('$templateFactory', () => ({ fromUrl }));
}
