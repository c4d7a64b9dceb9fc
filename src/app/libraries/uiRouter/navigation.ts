import uniq from 'lodash-es/uniq';
import { isFunction, noop, type Bag, type Callable } from '../../../core/objects';
import type { Injector } from '../../../core/types';
import type { Build } from '../../injector/Build';
import { cachedTemplate } from '../../templateCache';
import {
  rethrowSwallowed,
  throwInDigest,
  type Navigation,
  type WatchedRouter,
} from '../Navigation';
import type { RouteDefinition } from '../RouteDefinition';
import { statesOf } from './states';

export function stopUiRouter({ providers, $provide, injector }: Build): void {
  if (!providers.has('$urlRouterProvider')) return;
  const change = (name: string, changes: Bag): void => {
    if (!providers.has(`${name}Provider`)) return;
    $provide.decorator(name, ['$delegate', (real: Bag) => Object.assign(real, changes)]);
  };
  providers.get<{ deferIntercept?(): void }>('$urlRouterProvider').deferIntercept?.();
  // `listen` and `sync` are disabled too. An app that has its own `deferIntercept` call would use them to start
  // the router.
  for (const name of ['$urlRouter', '$urlService'])
    change(name, { listen: () => noop, sync: noop });
  // A spec can call `$state.go` even though the router is stopped. Templates then come only from
  // `$templateCache`, so that no request is made.
  const fromUrl = (url: unknown, params: unknown): unknown => {
    const path = String(isFunction(url) ? url(params) : url);
    return injector.get('$q').when(cachedTemplate(injector.get('$templateCache'), path) ?? '');
  };
  change('$templateFactory', { fromUrl });
}

interface Transition {
  promise: PromiseLike<unknown>;
  treeChanges(): { entering: { resolvables: { token: unknown; resolveFn: Callable }[] }[] };
}

/**
 * Maps ui-router 1.x's rejection types to a navigation's status. These three aren't failures: 2 means
 * superseded, 3 aborted, and 5 ignored.
 */
const OUTCOMES: Record<string, Navigation['state']> = {
  2: 'pending',
  3: 'cancelled',
  5: 'resolved',
};

function followTransitions(injector: Injector, navigation: Navigation): void {
  let latest: Transition;
  const watch = (transition: Transition): void => {
    latest = transition;
    navigation.begin();
    // Each transition has its own copies of the resolves, so they are wrapped each time.
    for (const resolvable of transition
      .treeChanges()
      .entering.flatMap((node) => node.resolvables)) {
      const { token, resolveFn } = resolvable;
      resolvable.resolveFn = (...args) =>
        navigation.watchResolve(String(token), () => resolveFn(...args));
    }
    transition.promise.then(
      () => latest === transition && (navigation.state = 'resolved'),
      ({ type, detail, message }: Bag) => {
        if (latest !== transition) return;
        const outcome = OUTCOMES[String(type)];
        if (outcome) navigation.state = outcome;
        else navigation.fail(detail ?? message);
      },
    );
  };
  const $transitions =
    injector.get<Record<'onBefore' | 'onSuccess' | 'onError', Callable>>('$transitions');
  $transitions.onBefore({}, watch, { priority: Infinity });
  // This flag is true while `onSuccess` and `onError` hooks run. The transition is over by then, so an error
  // from them is a bug and not a guard's rejection.
  let isInLastHooks = false;
  for (const hook of ['onSuccess', 'onError'] as const)
    for (const priority of [Number.MAX_VALUE, -Number.MAX_VALUE])
      $transitions[hook]({}, () => void (isInLastHooks = priority > 0), { priority });

  // `$state.defaultErrorHandler()` returns the current error handler. It is patched to return a wrapper, so that
  // moxkit sees each error even if the app installs its own handler.
  const $state = injector.get<{ defaultErrorHandler: Callable }>('$state');
  const { defaultErrorHandler } = $state;
  $state.defaultErrorHandler = (given) => {
    const handler = defaultErrorHandler.call($state, given) as Callable;
    return (error: unknown) => {
      const { detail } = Object(error) as Bag;
      if (isInLastHooks) throwInDigest(injector, detail ?? error);
      else if (!rethrowSwallowed(injector, error))
        navigation.reportFault(typeof detail === 'string' ? new Error(detail) : detail);
      handler(error);
    };
  };
}

const outletsAtRoot = ({ definition, parents }: RouteDefinition): string[] =>
  Object.keys(definition.views ?? {})
    .filter((key) => /^!|@$/.test(key) || (parents.length === 0 && !key.includes('@')))
    .map((key) => key.replace(/^!|@$|\$default/g, ''))
    .filter((name) => !name.includes('.'));

export function watchUiRouter(injector: Injector, navigation: Navigation): WatchedRouter {
  type Matcher = { exec(path: string, search: unknown): unknown };
  const $state = (): { $current: { navigable?: { url: Matcher } } } => injector.get('$state');
  const routes = (): RouteDefinition[] => statesOf($state());
  if (injector.has('$transitions')) followTransitions(injector, navigation);
  else navigation.followEvents(injector, '$state', routes);
  const urlOf = ({ parents, definition }: RouteDefinition): string =>
    [...parents.map((one) => one.definition.url ?? ''), definition.url]
      .join('')
      .replace(/.*\^|\?[^/]*/g, '');
  return {
    outlet: 'ui-view',
    outletNames: () => uniq(['', ...routes().flatMap(outletsAtRoot)]),
    urls: () =>
      routes()
        .filter(({ definition }) => definition.url && !definition.abstract)
        .map(urlOf),
    showsUrl() {
      const $location = injector.get('$location');
      return !!$state().$current.navigable?.url.exec($location.path(), $location.search());
    },
  };
}
