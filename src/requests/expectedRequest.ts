import isEqual from 'lodash-es/isEqual';
import { bodyValueMatches, comparable } from '../backend/bodies';
import { headerIn, type Headers } from '../backend/http';
import type { TappedRequest } from '../backend/tap';
import { isMatcher } from '../core/matches';
import { isFunction, type Bag } from '../core/objects';
import { show } from '../core/show';
import { parseUrl } from '../core/url';
import { runner } from '../runner/runner';
import { hasParams } from './queryParams';

export type ExpectedUrl = string | RegExp | ((url: string) => boolean) | AsymmetricMatcher;

/** An asymmetric matcher, such as `jasmine.stringMatching(…)`. */
interface AsymmetricMatcher {
  asymmetricMatch(...args: never[]): boolean;
}

export type ExpectedHeaders = Bag | AsymmetricMatcher | ((headers: Headers) => unknown);

export interface ExpectedRequest {
  method: string;
  url?: ExpectedUrl;
  params?: Bag;
  data?: unknown;
  headers?: ExpectedHeaders;
}

export function hasExpectedUrl({ url, params }: ExpectedRequest, actual: string): boolean {
  const sent = parseUrl(actual);
  if (params && !hasParams(runner.equals, sent, params, false)) return false;
  if (url === undefined) return true;
  if (typeof url === 'function') return url(actual);
  if (isMatcher(url)) return runner.equals(actual, url);
  if (typeof url !== 'string') return actual.search(url as RegExp) >= 0;

  const wanted = parseUrl(url);
  const isSamePath =
    isEqual(wanted.segments, sent.segments) &&
    wanted.path.endsWith('/') === sent.path.endsWith('/');
  // The query must have the expected URL's parameters. Extra parameters are allowed only if the spec called
  // `expectQueryParams`.
  return isSamePath && hasParams(runner.equals, sent, wanted.query, !params);
}

/**
 * Whether the request has all the expected headers. Names are compared without case, and other headers are
 * allowed.
 */
export function hasExpectedHeaders({ headers = {} }: ExpectedRequest, sent: Headers = {}): boolean {
  if (isFunction(headers)) return Boolean(headers(sent));
  if (isMatcher(headers)) return runner.equals(sent, headers);
  return Object.entries(headers).every(([name, wanted]) =>
    runner.equals(headerIn(sent, name.toLowerCase()), wanted),
  );
}

function parsed(body: unknown): unknown {
  try {
    return typeof body === 'string' ? JSON.parse(body) : body;
  } catch {
    return body;
  }
}

export function hasExpectedBody({ data }: ExpectedRequest, body: unknown): boolean {
  if (data === undefined || data === body) return true;
  // As in ngMock, a function or a regular expression gets the body as it was sent.
  if (isFunction(data)) return Boolean(data(body));
  if (data instanceof RegExp) return String(body).search(data) >= 0;
  return bodyValueMatches(parsed(body), data, runner.equals);
}

export function describeExpected({ method, url, params, data, headers }: ExpectedRequest): string {
  return [
    method,
    typeof url === 'function'
      ? 'a URL that the function accepts'
      : isMatcher(url)
        ? show(url)
        : String(url ?? 'any URL'),
    params && `with the query ${show(params)}`,
    data !== undefined &&
      `with the body ${show(isFunction(data) || data instanceof RegExp ? data : comparable(data))}`,
    headers && `with the headers ${show(headers)}`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function describeActual(
  { method, url, data, headers }: TappedRequest,
  showsHeaders: boolean,
): string {
  const body = data === undefined ? '' : ` with the body ${show(comparable(parsed(data)))}`;
  return `${method} ${url}${body}${showsHeaders ? ` with the headers ${show(headers)}` : ''}`;
}
