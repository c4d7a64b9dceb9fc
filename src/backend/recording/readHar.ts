import { moxError } from '../../core/errors';
import { getOrCreate, isRecord, type Bag } from '../../core/objects';
import { isAbsoluteUrl, parseUrl, type ParsedUrl } from '../../core/url';
import { headerOf, type HarEntry } from './har';
import { lacksBody } from './recordedBody';

const MOST_ENTRIES = 100_000;
export const MOST_BYTES = 200 * 1024 * 1024;

/** A recorded request, with the response that the app received for it. */
export interface Exchange {
  /** The index in the HAR file's `log.entries`, for error messages. */
  at: number;
  method: string;
  /** The URL without its origin. */
  url: string;
  sent: HarEntry['request']['postData'];
  response: HarEntry['response'];
  /** Whether the request is for an image, a script or the like. Error messages don't suggest such requests. */
  isAsset: boolean;
}

const withoutOrigin = (url: string): string =>
  url.replace(/^([a-z][a-z\d+.-]*:)?\/\/[^/?#]*/i, '').replace(/#.*/, '');

/**
 * Builds a lookup key for a request. The origin, the order of the query parameters and the `ignored`
 * parameters don't affect the key.
 */
export function requestKey(
  method: string,
  { segments, query, path }: ParsedUrl,
  ignored: readonly string[] = [],
): string {
  const own = isAbsoluteUrl(path) ? segments.slice(3) : segments;
  const parameters = Object.keys(query)
    .filter((key) => !ignored.includes(key))
    .sort()
    .map((key) => [key, query[key]]);
  return JSON.stringify([method, own.filter((one) => one !== '' && one !== '.'), parameters]);
}

const keyOf = (method: string, url: string): string =>
  requestKey(method.toUpperCase(), parseUrl(url));

function entriesOf(call: string, label: string, har: unknown): HarEntry[] {
  const entries = isRecord(har) && isRecord(har.log) ? har.log.entries : undefined;
  const hint = 'In the browser\'s Network tab, choose "Save all as HAR".';
  if (!Array.isArray(entries))
    throw moxError(call, `${label} is no HAR: it has no list at log.entries.`, hint);
  if (entries.length > MOST_ENTRIES)
    throw moxError(
      call,
      `${label} has ${entries.length} entries, and the most is ${MOST_ENTRIES}. Record less.`,
    );
  const broken = (entries as Bag[]).findIndex(
    (entry) =>
      !isRecord(entry?.request) ||
      typeof entry.request.url !== 'string' ||
      typeof entry.request.method !== 'string',
  );
  if (broken >= 0)
    throw moxError(
      call,
      `${label} is no HAR: entry ${broken} has no request with a method and a URL.`,
      hint,
    );
  const odd = (entries as HarEntry[]).findIndex(
    ({ response }) => !Number.isInteger(response?.status ?? 0),
  );
  if (odd >= 0)
    throw moxError(call, `${label} is no HAR: the status of entry ${odd} is no number.`, hint);
  return entries as HarEntry[];
}

const isPreflight = ({ request, _resourceType }: HarEntry): boolean =>
  request.method === 'OPTIONS' &&
  (_resourceType === 'preflight' || !!headerOf(request.headers, 'access-control-request-method'));

const isAsset = ({ response, _resourceType }: HarEntry): boolean =>
  _resourceType
    ? !['xhr', 'fetch'].includes(_resourceType)
    : /^(image|font|audio|video)\/|javascript|css/.test(response?.content?.mimeType ?? '');

const isFullResponse = (response?: HarEntry['response']): boolean =>
  response?.status === 200 && !lacksBody('GET', response);

/**
 * Returns the response of each entry. A browser answers a 304 from its cache, so a 304 is replaced by the
 * full response that was recorded for the same request.
 */
function responsesOf(entries: HarEntry[]): (HarEntry['response'] | undefined)[] {
  const keys = entries.map(({ request }) => keyOf(request.method, request.url));
  const cached = new Map<string | undefined, HarEntry['response']>();
  entries.forEach(
    ({ response }, at) =>
      isFullResponse(response) && !cached.has(keys[at]) && cached.set(keys[at], response),
  );
  return entries.map(({ response }, at) => {
    if (!response || response.status <= 0) return undefined;
    if (isFullResponse(response)) cached.set(keys[at], response);
    if (response.status !== 304) return response;
    const full =
      response.content?.text || response.content?._file ? response : cached.get(keys[at]);
    return full ? { ...full, status: 200, statusText: 'OK' } : response;
  });
}

const NETWORK_ERROR = { status: -1 } as HarEntry['response'];

/**
 * Validates a HAR object and returns its HTTP requests in order, without CORS preflights. `label` names the
 * HAR in errors.
 */
export function readHar(call: string, label: string, har: unknown): Exchange[] {
  const listed = entriesOf(call, label, har)
    .map((entry, at) => ({ entry, at }))
    .filter(
      ({ entry }) =>
        !isPreflight(entry) && !/^(?!https?:)[a-z][a-z\d+.-]*:/i.test(entry.request.url),
    );
  const responses = responsesOf(listed.map(({ entry }) => entry));
  return listed.map(({ entry, at }, place) => ({
    at,
    method: entry.request.method.toUpperCase(),
    url: withoutOrigin(entry.request.url),
    sent: entry.request.postData,
    response: responses[place] ?? NETWORK_ERROR,
    isAsset: isAsset(entry),
  }));
}

const wasInterrupted = ({ method, response }: Exchange): boolean =>
  response === NETWORK_ERROR || (Number(response.content?.size) < 0 && lacksBody(method, response));

/**
 * Groups recorded requests by method and URL. URLs that differ only in the `ignored` query parameters count
 * as equal.
 */
export function byRequest(
  exchanges: Exchange[],
  ignored: readonly string[],
): Map<string, Exchange[]> {
  const groups = new Map<string, Exchange[]>();
  for (const one of exchanges)
    getOrCreate(groups, requestKey(one.method, parseUrl(one.url), ignored), () => []).push(one);
  // If a request was aborted and then repeated, only the completed attempts are replayed. If no attempt
  // completed, the failure is replayed.
  for (const [key, all] of groups) {
    const answered = all.filter((one) => !wasInterrupted(one));
    if (answered.length > 0) groups.set(key, answered);
  }
  return groups;
}
