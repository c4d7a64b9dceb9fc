import { headerIn, type Answer, type Headers } from './http';

export const REDIRECTS = [301, 302, 303, 307, 308];
/** A browser gives up after this many redirects. */
export const MOST_REDIRECTS = 20;

/** One request in a chain of redirects. */
export interface RedirectableRequest {
  method: string;
  url: string;
  data: unknown;
  headers: Headers;
}

/** Lists the ways in which a route may spell this URL: `/a`, `a` and `http://host/a`. */
export function urlSpellings({ origin, pathname, search }: URL): string[] {
  const path = pathname + search;
  return origin === location.origin ? [path, path.slice(1), origin + path] : [origin + path];
}

/** The request that a browser sends next, if this answer is a redirect. */
export function redirectedRequest(
  { method, url, data, headers }: RedirectableRequest,
  [status, , given]: Answer,
): RedirectableRequest | undefined {
  const target = REDIRECTS.includes(status) ? headerIn(given, 'location') : undefined;
  if (target === undefined) return undefined;
  const from = new URL(url, document.baseURI);
  const to = new URL(target, from);
  const dropsBody =
    status === 303 ? !/^(GET|HEAD)$/.test(method) : status < 303 && method === 'POST';
  const isDropped = (name: string): boolean =>
    (dropsBody && /^content-/i.test(name)) ||
    (to.origin !== from.origin && /^authorization$/i.test(name));
  return {
    method: dropsBody ? 'GET' : method,
    url: to.href,
    data: dropsBody ? undefined : data,
    headers: Object.fromEntries(Object.entries(headers).filter(([name]) => !isDropped(name))),
  };
}
