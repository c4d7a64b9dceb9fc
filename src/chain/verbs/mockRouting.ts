import { noop, replaceProperty, type Bag, type Callable } from '../../core/objects';
import type { Injector } from '../../core/types';
import type { Build } from '../../app/Build';
import type { Step } from '../Step';

export function mockRouting(): Step {
  return { addTo: (plan) => (plan.mocksRouting = true) };
}

/** ngRoute navigates on these events, to which it subscribes while it is built. */
function buildDeafRoute(injector: Injector, buildReal: () => unknown): unknown {
  const $rootScope = injector.get('$rootScope');
  const on = $rootScope.$on as Callable;
  const restore = replaceProperty(
    $rootScope,
    '$on',
    function (this: unknown, event: string, listener: unknown) {
      return event.startsWith('$locationChange') ? noop : on.call(this, event, listener);
    },
  );
  try {
    return Object.assign(buildReal() as Bag, { reload: noop });
  } finally {
    restore();
  }
}

export function applyRouting({ providers, $provide, injector }: Build): void {
  const change = (name: string, changes: () => Bag): void => {
    if (!providers.has(`${name}Provider`)) return;
    $provide.decorator(name, ['$delegate', (real: Bag) => Object.assign(real, changes())]);
  };

  if (providers.has('$routeProvider')) {
    const provider = providers.get<{ $get: unknown }>('$routeProvider');
    const get = provider.$get as Callable;
    provider.$get = [() => buildDeafRoute(injector, () => injector.invoke(get, provider))];
  }

  if (!providers.has('$urlRouterProvider')) return;
  providers.get<{ deferIntercept?(): void }>('$urlRouterProvider').deferIntercept?.();
  // An app that defers interception itself calls these two once it is ready.
  for (const name of ['$urlRouter', '$urlService'])
    change(name, () => ({ listen: () => noop, sync: noop }));
  // A spec may still call $state.go. That enters the state, but fetches nothing.
  change('$templateFactory', () => ({ fromUrl: () => injector.get('$q').when('') }));
}
