import { isRecord, noop, replaceProperty, type Bag, type Callable } from '../../../core/objects';
import type { Injector } from '../../../core/types';
import type { Build } from '../../injector/Build';
import { registrationIn } from '../../modules/moduleIndex';
import type { Navigation, WatchedRouter } from '../Navigation';
import {
  createOutlet,
  resolvesGiving,
  withoutGuards,
  type RouteEntry,
  type PreparedRoute,
  type RouteDefinition,
} from '../RouteDefinition';
import { fillPath, isSlashTwin, routesOf, type NgRoute } from './routes';
import { textOf } from '../../textOf';

/**
 * Maps each injector to its original `$route.reload`, which moxkit calls to enter a route. The app sees a
 * `$route.reload` that does nothing.
 */
const reloads = new WeakMap<Injector, () => void>();

/**
 * Stops ngRoute from listening to `$locationChange…` events. The app's own listeners are kept, even one that
 * a decorator of `$route` adds.
 */
export function stopNgRoute({ providers, injector, modules }: Build): void {
  if (!providers.has('$routeProvider')) return;
  const provider = providers.get<{ $get: unknown }>('$routeProvider');
  const get = provider.$get as Callable;
  const buildWithoutListeners = (): unknown => {
    const routersCode = textOf(registrationIn(modules, '$route')?.definition);
    const $rootScope = injector.get('$rootScope');
    const on = $rootScope.$on as Callable;
    const restore = replaceProperty(
      $rootScope,
      '$on',
      function (this: unknown, event: string, listener: unknown) {
        const isOfRouter =
          event.startsWith('$locationChange') && routersCode.includes(textOf(listener));
        return isOfRouter ? noop : on.call(this, event, listener);
      },
    );
    try {
      const $route = injector.invoke(get, provider) as { reload(): void };
      reloads.set(injector, $route.reload);
      return Object.assign($route, { reload: noop });
    } finally {
      restore();
    }
  };
  provider.$get = [buildWithoutListeners];
}

export function prepareRoute({ providers, injector }: Build, entry: RouteEntry): PreparedRoute {
  const { route, params, locals } = entry;
  const { routes } = injector.get<{ routes?: Bag }>('$route');
  // The route is registered here if the router lacks it. That happens if the app defines it in a run block,
  // because run blocks are skipped.
  if (routes && !routes[route.name])
    providers.get<{ when: Callable }>('$routeProvider').when(route.name, route.definition);
  const changes = entry.changesTo(route.definition, 0);

  let showRoutes = noop;
  const adapt = (event: string, next: unknown): void => {
    if (!isRecord(next) || !event.startsWith('$routeChange')) return;
    showRoutes();
    const given = next.params as Bag;
    if (event.endsWith('Success')) return entry.onEnter({ params: given });
    if (!event.endsWith('Start')) return;
    // If the spec gave no value for a parameter, the URL contains the text `:name` so that the route still
    // matches. That text is removed from the parameters here.
    for (const key of Object.keys(given)) if (given[key] === `:${key}`) delete given[key];
    // For this one transition, the route's resolves don't run. Their values come from `locals` instead.
    const resolve = resolvesGiving(locals, next.resolve);
    Object.assign(next, changes, { resolve, redirectTo: undefined, resolveRedirectTo: undefined });
  };
  const navigate = (): void => {
    const { path, query } = fillPath(route.name, params, (key) =>
      entry.fillsParams ? '1' : `:${key}`,
    );
    const $location = injector.get('$location');
    // The URL is serialised and parsed again, so that the parameters become strings, as they would from a link.
    $location.url($location.path(path).search(query).url());
    // A route defined before this one may match the same URL. So the `regexp` of every other route is removed
    // temporarily, which makes ngRoute skip those routes.
    const others = Object.entries(routes ?? {}).filter(([name]) => name !== route.name);
    const restorers = others.map(([, other]) =>
      replaceProperty(other as NgRoute, 'regexp', undefined),
    );
    showRoutes = () => restorers.splice(0).forEach((restore) => restore());
    try {
      reloads.get(injector)?.();
      injector.get('$rootScope').$digest();
    } finally {
      showRoutes();
    }
  };
  return {
    outlets: [createOutlet('ng-view')],
    enter: () => withoutGuards(injector.get('$rootScope'), adapt, navigate),
  };
}

export function watchNgRoute(injector: Injector, navigation: Navigation): WatchedRouter {
  const routes = (): RouteDefinition[] => routesOf(injector.get('$route'));
  navigation.followEvents(injector, '$route', routes);
  return {
    outlet: 'ng-view',
    outletNames: () => [''],
    urls: () =>
      routes()
        .filter((route) => !isSlashTwin(route))
        .map(({ name }) => name),
    showsUrl: () =>
      !!injector
        .get<{ current?: NgRoute }>('$route')
        .current?.regexp?.test(injector.get('$location').path()),
  };
}
