import { isObject, noop, tagOf, type Bag } from '../../core/objects';
import {
  exchange,
  BlockedRequest,
  isBodiless,
  untilSpecEnds,
  type Destination,
  type FindDestination,
  type SentRequest,
} from './exchange';
import { trackReads } from './trackReads';

/**
 * Builds a `Request`, so that the browser validates and normalises the input, and throws the TypeError that
 * `fetch` would.
 */
function requestOf(input: RequestInfo | URL, init: RequestInit, url: URL): Request {
  const withoutSignal: Bag = {};
  // `init.signal` isn't passed to the `Request`, because Node's `Request` rejects jsdom's `AbortSignal`.
  for (const key in init)
    if (key !== 'signal' || tagOf(init.signal) !== 'AbortSignal')
      withoutSignal[key] = (init as Bag)[key];
  return new Request(tagOf(input) === 'Request' ? input : url.href, withoutSignal);
}

function readBody(request: Request): Promise<unknown> {
  const type = request.headers.get('content-type') ?? '';
  if (/^multipart.*boundary=/i.test(type)) return request.formData();
  // Firefox has no `request.body`, so an empty blob without a content type is treated as no body.
  return /^text\/|json|xml|urlencoded/.test(type)
    ? request.text()
    : request.blob().then((blob) => (blob.size > 0 || type ? blob : undefined));
}

/**
 * Lists the request's headers. `Request` converts their names to lower case, so the original spelling is
 * taken from `given`.
 */
function headersOf(
  request: Request,
  given: HeadersInit | undefined,
  isTypeImplied: boolean,
): SentRequest['headers'] {
  const names = Array.isArray(given) ? given.map(([name]) => name) : Object.keys(given ?? {});
  return [...request.headers]
    .filter(([name]) => !isTypeImplied || name !== 'content-type' || new Headers(given).has(name))
    .map(([name, value]) => [names.find((one) => one.toLowerCase() === name) ?? name, value]);
}

/** The fields of the response that `fetch` returns for a redirect when `redirect` is `'manual'`. */
const OPAQUE = { type: 'opaqueredirect', status: 0, ok: false };

async function answer(
  destination: Destination,
  input: RequestInfo | URL,
  init: RequestInit,
): Promise<Response> {
  const { late } = destination.server;
  const request = requestOf(input, init, destination.whole);
  const { redirect, method } = request;
  const label = `${method} ${destination.url}`;
  const { signal = (input as Partial<Request>).signal } = init;
  // The body is taken straight from `init.body` where possible. Reading it from the `Request` is asynchronous,
  // which would let the app's next request overtake this one.
  const isBodyInInit =
    init.body !== undefined && init.body !== null && tagOf(init.body) !== 'ReadableStream';
  const hasBody =
    isBodyInInit ||
    (!/^(GET|HEAD)$/.test(method) &&
      request.body !== null &&
      (!!init.body || tagOf(input) === 'Request'));
  const body = isBodyInInit
    ? init.body
    : hasBody
      ? await late.track(label, readBody(request))
      : undefined;
  const headers = headersOf(request, init.headers, isBodyInInit && !(input instanceof Request));

  const cancelled = signal
    ? new Promise((resolve) => signal.addEventListener('abort', resolve))
    : undefined;
  const reply = signal?.aborted
    ? undefined
    : await exchange(destination, {
        method,
        headers,
        body,
        cancelled,
        stopsAtRedirect: redirect !== 'follow',
      });
  const throwIfAborted = (): void => {
    if (signal?.aborted)
      throw signal.reason ?? new DOMException('The request was aborted.', 'AbortError');
  };
  throwIfAborted();
  if (!reply || (reply.isRedirect && redirect === 'error')) throw new TypeError('Failed to fetch');

  const { status, statusText, content, url, redirected } = reply;
  const type = new URL(url).origin === location.origin ? 'basic' : 'cors';
  const response = reply.isRedirect
    ? new Response()
    : new Response(isBodiless(method, status) ? null : content, {
        status,
        statusText,
        headers: reply.headers,
      });
  return trackReads(
    response,
    { url, redirected, type, ...(reply.isRedirect && OPAQUE) },
    // As in a browser, aborting the request also rejects a pending `response.json()`.
    (work) => late.track(label, signal ? work.finally(throwIfAborted) : work),
  );
}

/**
 * Returns a `fetch` that sends a request to moxkit's routes if `find` returns a destination for it, and
 * otherwise calls `real`.
 */
export const wrapFetch = (real: typeof fetch | undefined, find: FindDestination): typeof fetch =>
  function fetch(...args) {
    const [input, init] = args;
    const request = isObject(input) && tagOf(input) === 'Request' ? (input as Request) : undefined;
    try {
      const method = String(init?.method ?? request?.method ?? 'GET').toUpperCase();
      const url = request?.url ?? String(input);
      const destination = find(method, url);
      if (destination) return answer(destination, input, init ?? {});
      if (real) return real.apply(globalThis, args);
      throw new TypeError(
        `This window has no fetch of its own, and no route answers ${method} ${url}.`,
      );
    } catch (error) {
      if (error instanceof BlockedRequest) return new Promise(noop);
      return untilSpecEnds(Promise.reject(error as Error));
    }
  };
