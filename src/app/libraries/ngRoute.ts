import { isRecord, type Bag } from '../../core/objects';
import { parseUrl } from '../../core/url';
import type { RouteDefinition, RouteView } from './RouteDefinition';

interface Route extends Bag, RouteView {
  regexp?: RegExp;
  keys?: { name: string }[];
}

export function routePages($route: unknown): RouteDefinition[] {
  const routes = (isRecord($route) ? $route.routes : {}) as Record<string, Route>;
  return Object.entries(routes)
    .filter(([, route]) => route.regexp)
    .map(([name, route]) => ({
      router: 'ngRoute',
      name,
      definition: route,
      views: [route],
      resolves: new Map(Object.entries(isRecord(route.resolve) ? route.resolve : {})),
      params: {},
    }));
}

const MOST_REDIRECTS = 10;

/** The page that ngRoute would show for a URL, with its parameters. A route's own pattern is found too. */
export function matchRoute(
  pages: RouteDefinition[],
  url: string,
  redirects = 0,
): RouteDefinition | undefined {
  const { segments, path, query } = parseUrl(url);
  const decoded = segments.join('/') + (path.length > 1 && path.endsWith('/') ? '/' : '') || '/';
  for (const page of pages.filter(({ router }) => router === 'ngRoute')) {
    const { regexp, keys = [], redirectTo } = page.definition as Route;
    const match = page.name === url && keys.length > 0 ? [] : regexp?.exec(decoded);
    if (!match) continue;
    const found = keys.map(({ name }, at) => [name, match[at + 1]]).filter(([, value]) => value);
    const params: Bag = { ...query, ...Object.fromEntries(found) };
    if (typeof redirectTo !== 'string' || redirects > MOST_REDIRECTS) return { ...page, params };
    const target = redirectTo.replace(/:(\w+)[?*]?/g, (_all, key: string) =>
      encodeURIComponent(String(params[key] ?? '')),
    );
    return matchRoute(pages, target + url.slice(path.length), redirects + 1);
  }
  return undefined;
}
