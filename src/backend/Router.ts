import { getOrCreate } from '../core/objects';
import { parseUrl, type ParsedUrl } from '../core/url';
import type { Answer, MaybeAsyncAnswer, Request } from './http';
import { PathPattern } from './pattern';

export interface Route {
  method: string;
  /**
   * The URLs to match. A RegExp is tested against the whole URL. When several routes match a request, a
   * RegExp has the same priority as a path without parameters.
   */
  pattern: PathPattern | RegExp;
  handle(request: Request): MaybeAsyncAnswer;
  /** Whether the route's requests are logged without their credentials. */
  isConfidential?: boolean;
  /** Returns false to reject a URL that matches the pattern, based on the path parameters. */
  accepts?(params: Record<string, string>): boolean;
}

export interface RouteMatch {
  route: Route;
  /** The router that owns the route. Undefined if the match comes from a HAR recording. */
  router?: Router;
  params: Record<string, string>;
  order: number;
}

let routesDefined = 0;

/**
 * Returns a number that changes whenever a route is added to any router, so that a cached match can be
 * invalidated.
 */
export const routesVersion = (): number => routesDefined;

function rank({ route: { pattern } }: RouteMatch, url: ParsedUrl): string {
  if (pattern instanceof PathPattern) return pattern.specificity + Number(pattern.hasQuery);
  return `${'2'.repeat(url.segments.length)}0`;
}

/**
 * Picks the more specific of two matches: a literal segment beats a parameter. In a tie, the route defined
 * last wins.
 */
export function moreSpecific(
  url: ParsedUrl,
  a: RouteMatch | undefined,
  b: RouteMatch | undefined,
): RouteMatch | undefined {
  if (!a || !b) return a ?? b;
  const [rankA, rankB] = [rank(a, url), rank(b, url)];
  return (rankA === rankB ? a.order > b.order : rankA > rankB) ? a : b;
}

export class Router {
  private readonly routes = new Map<string, { route: Route; order: number }[]>();
  private queued: { method: string; url: PathPattern; answer: Answer }[] = [];
  onRoute?: (route: Route) => void;

  add(route: Route): void {
    getOrCreate(this.routes, route.method, () => []).push({ route, order: ++routesDefined });
    this.onRoute?.(route);
  }

  match(
    method: string,
    text: string,
    url: ParsedUrl = parseUrl(text),
    among?: Set<object>,
  ): RouteMatch | undefined {
    let best: RouteMatch | undefined;
    for (const { route, order } of this.routes.get(method) ?? []) {
      const { pattern } = route;
      if (among && !among.has(route)) continue;
      // This uses `search`, because `test` keeps state in `lastIndex` if the expression has the `g` flag.
      const params =
        pattern instanceof PathPattern ? pattern.match(url) : text.search(pattern) >= 0 && {};
      if (params && (route.accepts?.(params) ?? true)) {
        best = moreSpecific(url, best, { route, router: this, params, order });
      }
    }
    return best;
  }

  all(): Route[] {
    return [...this.routes.values()].flat().map(({ route }) => route);
  }

  labels(): string[] {
    return this.all().map(({ method, pattern }) => {
      return `${method} ${pattern instanceof PathPattern ? pattern.label : String(pattern)}`;
    });
  }

  /** Queues a response for the next request with this method and URL. The route's handler is then skipped. */
  enqueue(method: string, url: string, answer: Answer): void {
    this.queued.push({ method, url: PathPattern.literal(url), answer });
  }

  dequeue(method: string, url: ParsedUrl): Answer | undefined {
    if (this.queued.length === 0) return undefined;
    const at = this.queued.findIndex((entry) => entry.method === method && entry.url.match(url));
    return at < 0 ? undefined : this.queued.splice(at, 1)[0]?.answer;
  }

  clearQueue(): void {
    this.queued = [];
  }
}
