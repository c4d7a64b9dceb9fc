import { moxError, requireName, suggest } from '../core/errors';
import { isThenable } from '../core/objects';
import type { Query } from '../core/url';

export type Headers = Record<string, string>;

/** Looks up a header case-insensitively. `name` must be in lower case. */
export function headerIn(headers: Headers | undefined, name: string): string | undefined {
  const key = Object.keys(headers ?? {}).find((one) => one.toLowerCase() === name);
  return key === undefined ? undefined : headers?.[key];
}

const CASE_INSENSITIVE: ProxyHandler<Headers> = {
  get: (headers, key) =>
    typeof key === 'string' && !(key in headers)
      ? headerIn(headers, key.toLowerCase())
      : Reflect.get(headers, key),
  has: (headers, key) =>
    key in headers || headerIn(headers, String(key).toLowerCase()) !== undefined,
};

/** Wraps headers so that lookups ignore case: `headers['content-type']` finds `Content-Type`. */
export const caseInsensitive = (headers: Headers): Headers => new Proxy(headers, CASE_INSENSITIVE);

export interface Request {
  method: string;
  /** The URL as it was sent, with its query. */
  url: string;
  path: string;
  pathParams: Record<string, string>;
  query: Query;
  /** The body as sent. */
  data: unknown;
  /** The body, parsed if it is JSON. */
  body: unknown;
  headers: Headers;
  responseType?: unknown;
}

export type Answer = [status: number, body?: unknown, headers?: Headers, statusText?: string];

/** What a route's handler returns: a response, or a promise of one if the handler is `async`. */
export type MaybeAsyncAnswer = Answer | Promise<Answer>;

/** Calls `next` with `value`: synchronously for a plain value, or after it resolves for a promise. */
export const whenReady = <T, Next>(
  value: T | PromiseLike<T>,
  next: (value: T) => Next,
): Next | Promise<Awaited<Next>> =>
  isThenable(value)
    ? (Promise.resolve(value as PromiseLike<T>).then(next) as Promise<Awaited<Next>>)
    : next(value as T);

/** Converts `404` or `[404, body]` to an `Answer`. Returns undefined for anything else. */
export function toAnswer(value: unknown): Answer | undefined {
  if (isStatus(value)) return [value];
  return Array.isArray(value) && isStatus(value[0]) ? (value as Answer) : undefined;
}

export const COMMON_METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS', 'JSONP'];

const RARE_METHODS =
  'CONNECT COPY LINK LOCK MERGE MKCOL MOVE PROPFIND PROPPATCH PURGE QUERY REPORT SEARCH TRACE UNLINK UNLOCK';
const METHODS = [...COMMON_METHODS, ...RARE_METHODS.split(' ')];

/** Validates an HTTP method, and returns it in upper case. */
export function requireMethod(call: string, method: unknown): string {
  const upper = requireName(call, method, 'an HTTP method').toUpperCase();
  if (METHODS.includes(upper)) return upper;
  const choices = suggest(upper, COMMON_METHODS, 'Common methods');
  throw moxError(call, `"${String(method)}" is not a valid HTTP method.${choices}`);
}

export const isStatus = (value: unknown): value is number =>
  Number.isInteger(value) && (value as number) >= -1 && (value as number) < 1000;

export const problem = (status: number, message: string): Answer => [status, { message }];

/**
 * Parses a JSON body, and returns any other body unchanged. Invalid JSON throws only if the `Content-Type` is
 * JSON and the body starts with `{` or `[`.
 */
export function parseBody(data: unknown, headers: Headers): unknown {
  if (typeof data !== 'string') return data;
  try {
    return JSON.parse(data);
  } catch (error) {
    // The header alone doesn't prove that the body was meant as JSON, because `$http` sends
    // `Content-Type: application/json` even with plain text.
    if (/json/i.test(headerIn(headers, 'content-type') ?? '') && /^\s*[[{]/.test(data)) throw error;
    return data;
  }
}
