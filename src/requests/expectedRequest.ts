import type { Passage } from '../backend/tap';
import { hasOwn, isFunction, isObject, isPlainObject, type Bag } from '../core/objects';
import { show } from '../core/show';
import { parseUrl } from '../core/url';
import { runner } from '../runner/runner';
import { jsonCopy } from '../mocks/promises';
import { hasParams } from './queryParams';

export type ExpectedUrl = string | RegExp | ((url: string) => boolean);

export interface ExpectedRequest {
  method: string;
  url?: ExpectedUrl;
  params?: Bag;
  data?: unknown;
}

export function hasExpectedUrl({ url, params }: ExpectedRequest, actual: string): boolean {
  const { path, query } = parseUrl(actual);
  if (params && !hasParams(runner.equals, query, params, false)) return false;
  if (url === undefined) return true;
  if (typeof url === 'function') return url(actual);
  if (typeof url !== 'string') return actual.search(url) >= 0;

  const wanted = parseUrl(url);
  const isSamePath = wanted.path === path || wanted.path === safelyDecoded(path);
  // With expectQueryParams, the query may hold more than the URL spells out.
  return isSamePath && hasParams(runner.equals, query, wanted.query, !params);
}

function safelyDecoded(path: string): string {
  try {
    return decodeURI(path);
  } catch {
    return path;
  }
}

function parsed(body: unknown): unknown {
  try {
    return typeof body === 'string' ? JSON.parse(body) : body;
  } catch {
    return body;
  }
}

/** Expected data as it would arrive, with any asymmetric matchers in it left whole. */
function asSent(data: unknown): unknown {
  if (isObject(data) && isFunction(data.asymmetricMatch)) return data;
  if (Array.isArray(data)) return data.map((item) => asSent(item) ?? null);
  if (!isPlainObject(data) || hasOwn(data, 'toJSON')) return jsonCopy(data);
  const entries = Object.entries(data).map(([key, value]) => [key, asSent(value)] as const);
  return Object.fromEntries(
    entries.filter(([key, value]) => value !== undefined && !key.startsWith('$$')),
  );
}

export function hasExpectedBody({ data }: ExpectedRequest, body: unknown): boolean {
  if (data === undefined || data === body) return true;
  // As in ngMock, a function or a regular expression gets the body as it was sent.
  if (isFunction(data)) return Boolean(data(body));
  if (data instanceof RegExp) return String(body).search(data) >= 0;
  // A File or FormData is sent as it is, and has no JSON form to compare.
  if (isObject(body)) return runner.equals(body, data);
  return runner.equals(parsed(body), asSent(data));
}

export function describeExpected({ method, url, params, data }: ExpectedRequest): string {
  return [
    method,
    typeof url === 'function' ? 'a URL that the function accepts' : String(url ?? 'any URL'),
    params && `with the query ${show(params)}`,
    data !== undefined && `with the body ${show(data)}`,
  ]
    .filter(Boolean)
    .join(' ');
}

export const describeActual = ({ method, url, data }: Passage): string =>
  `${method} ${url}${data === undefined ? '' : ` with the body ${show(parsed(data))}`}`;
