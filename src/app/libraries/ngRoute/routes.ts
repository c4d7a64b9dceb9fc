import attempt from 'lodash-es/attempt';
import { isFunction, isRecord, type Bag } from '../../../core/objects';
import { parseUrl } from '../../../core/url';
import { runInSandbox } from '../../runInSandbox';
import { MOST_REDIRECTS, type RouteDefinition, type RouteView } from '../RouteDefinition';

export interface NgRoute extends Bag, RouteView {
  regexp?: RegExp;
  keys?: { name: string }[];
}

const entriesOf = ($route: unknown): [string, NgRoute][] =>
  Object.entries((isRecord($route) ? $route.routes : {}) as Record<string, NgRoute>);

const toDefinition = ([name, route]: [string, NgRoute]): RouteDefinition => ({
  router: 'ngRoute',
  name,
  definition: route,
  views: [route],
  resolves: new Map(Object.entries(isRecord(route.resolve) ? route.resolve : {})),
  parents: [],
  params: {},
});

export const routesOf = ($route: unknown): RouteDefinition[] =>
  entriesOf($route)
    .filter(([, route]) => route.regexp)
    .map(toDefinition);

/** The route of `otherwise`, if there is one. */
export const fallbackRoutes = ($route: unknown): RouteDefinition[] =>
  entriesOf($route)
    .filter(([, route]) => !route.regexp)
    .map(([, route]) => toDefinition(['otherwise', route]));

/** Whether this is the redirect that ngRoute adds for each route, which adds or removes a trailing slash. */
export const isSlashTwin = ({ name, definition }: RouteDefinition): boolean =>
  String(definition.redirectTo).replace(/\/$/, '') === name.replace(/\/$/, '');

/**
 * Fills a route's path with values, and returns the remaining values for the query. `fallback` supplies a
 * missing value.
 */
export function fillPath(
  pattern: string,
  params: Bag,
  fallback: (key: string) => string,
): { path: string; query: Bag } {
  const query = { ...params };
  const path = pattern.replace(
    /(\/?):(\w+)(\*?)(\??)/g,
    (_all, slash: string, key: string, _star, optional) => {
      const value = params[key] ?? (optional ? undefined : fallback(key));
      delete query[key];
      return value === undefined ? '' : slash + String(value);
    },
  );
  return { path: path || '/', query };
}

/**
 * Finds the route for a URL, and follows redirects. ngRoute isn't asked, because the route's controller must
 * be known before the injector is made.
 */
export function matchRoute(
  routes: RouteDefinition[],
  url: string,
  redirects = 0,
): RouteDefinition | undefined {
  const { segments, path, query, flags = [] } = parseUrl(url);
  const search = { ...query, ...Object.fromEntries(flags.map((key) => [key, true])) };
  const decoded = segments.join('/') + (path.length > 1 && path.endsWith('/') ? '/' : '') || '/';
  const own = routes.filter(({ router }) => router === 'ngRoute');
  const named = own.filter(({ name }) => name === url && name.includes(':'));
  for (const route of [...named, ...own]) {
    const { regexp, keys = [], redirectTo } = route.definition as NgRoute;
    const match = named.includes(route) ? [] : regexp?.exec(decoded);
    if (!match) continue;
    const inPath = Object.fromEntries(
      keys.map(({ name }, at) => [name, match[at + 1]]).filter(([, value]) => value),
    ) as Bag;
    const params: Bag = { ...(named.includes(route) ? {} : search), ...inPath };
    if (!redirectTo || redirects > MOST_REDIRECTS) return { ...route, params };
    if (isFunction(redirectTo)) {
      const target = attempt(() => runInSandbox(() => redirectTo(inPath, decoded, search)));
      return typeof target === 'string'
        ? matchRoute(routes, target, redirects + 1)
        : { ...route, params };
    }
    const filled = fillPath(String(redirectTo), params, (key) => `:${key}`);
    const next = matchRoute(routes, encodeURI(filled.path), redirects + 1);
    return next ? { ...next, params: { ...filled.query, ...next.params } } : { ...route, params };
  }
  return undefined;
}
