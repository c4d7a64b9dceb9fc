import { defineValue, hasOwn, isObject, tagOf, type Callable } from '../../core/objects';
import type { LateAnswers } from '../LateAnswers';
import { exchange, type Destination, type FindDestination } from './exchange';
import { fetchPlayer, play } from './players';

const READERS = ['json', 'text', 'blob', 'arrayBuffer', 'formData', 'bytes'] as const;
const CASELESS_METHODS = /^(get|head|post|put|delete|options|patch)$/i;

/** Angular's HttpClient reads a body this way. */
function trackedStream(body: Response['body'], label: string, late: LateAnswers): Response['body'] {
  const getReader = body?.getReader as Callable;
  if (body && !hasOwn(body, 'getReader'))
    defineValue(
      body,
      'getReader',
      (...args: unknown[]) => {
        const reader = getReader.apply(body, args) as {
          read(...given: unknown[]): Promise<unknown>;
        };
        const { read } = reader;
        return Object.assign(reader, {
          read: (...given: unknown[]) => late.track(label, read.apply(reader, given)),
        });
      },
      false,
    );
  return body;
}

const TRACKER = Symbol('tracker');
const trackerOf = (response: Response): [label: string, late: LateAnswers] =>
  Reflect.get(response, TRACKER) as [string, LateAnswers];
const inherited = (response: Response, key: string): unknown =>
  Reflect.get(Object.getPrototypeOf(response) as object, key, response);

const asMethod = (value: (this: Response) => unknown): PropertyDescriptor => ({
  value,
  configurable: true,
  writable: true,
});

const TRACKING: PropertyDescriptorMap = {
  ...Object.fromEntries(
    READERS.map((name) => [
      name,
      asMethod(function () {
        const [label, late] = trackerOf(this);
        return late.track(label, (inherited(this, name) as () => Promise<unknown>).call(this));
      }),
    ]),
  ),
  clone: asMethod(function () {
    return tracked((inherited(this, 'clone') as () => Response).call(this), ...trackerOf(this));
  }),
  body: {
    configurable: true,
    get(this: Response) {
      return trackedStream(inherited(this, 'body') as Response['body'], ...trackerOf(this));
    },
  },
};

/** A browser reads a body in tasks of its own, which `settle` has to wait for. */
function tracked(response: Response, label: string, late: LateAnswers): Response {
  Object.defineProperty(response, TRACKER, { value: [label, late], configurable: true });
  return Object.defineProperties(response, TRACKING);
}

function bodyOf(request: Request): Promise<unknown> {
  const type = request.headers.get('content-type') ?? '';
  if (/multipart/.test(type)) return request.formData();
  return /^text\/|json|xml|urlencoded/.test(type) ? request.text() : request.blob();
}

function pairsOf(headers: HeadersInit | undefined): [string, string][] {
  const pairs =
    Symbol.iterator in Object(headers) ? [...(headers as Headers)] : Object.entries(headers ?? {});
  return pairs.map(([name, value]) => [name, String(value)]);
}

async function answer(
  destination: Destination,
  method: string,
  request: Request | undefined,
  init: RequestInit,
): Promise<Response> {
  const { late } = destination.server;
  const label = `${method} ${destination.url}`;
  const { signal = request?.signal, redirect = request?.redirect } = init;
  const headers = pairsOf(init.headers ?? request?.headers);
  const isBodiless = method === 'GET' || method === 'HEAD';
  if (isBodiless && init.body !== undefined && init.body !== null)
    throw new TypeError(`A ${method} request can't have a body.`);
  const body =
    init.body ?? (request && !isBodiless ? await late.track(label, bodyOf(request)) : undefined);

  const givenUp = signal
    ? new Promise((resolve) => signal.addEventListener('abort', () => resolve(undefined)))
    : undefined;
  const reply = signal?.aborted
    ? undefined
    : await exchange(destination, { method, headers, body, givenUp });
  if (signal?.aborted)
    throw signal.reason ?? new DOMException('The request was aborted.', 'AbortError');
  if (!reply) throw new TypeError('Failed to fetch');
  // These are for a redirect, which the interceptor follows.
  const again =
    reply.response.status >= 300
      ? { method, headers, redirect, body: typeof body === 'string' ? body : null }
      : undefined;
  const playing = play(reply.response, () => fetchPlayer()(destination.href, again));
  return tracked(await playing, label, late);
}

/** A `fetch` that leaves each request as it is, unless that has a destination. */
export const answeringFetch = (
  real: typeof fetch | undefined,
  find: FindDestination,
): typeof fetch =>
  function fetch(...args) {
    const [input, init] = args;
    const request = isObject(input) && tagOf(input) === 'Request' ? (input as Request) : undefined;
    const given = init?.method ?? request?.method ?? 'GET';
    const method = CASELESS_METHODS.test(given) ? given.toUpperCase() : given;
    const url = request?.url ?? String(input);
    try {
      const destination = find(method, url);
      if (destination) return answer(destination, method, request, init ?? {});
      if (real) return real(...args);
      throw new TypeError(
        `This page has no fetch of its own, and no route answers ${method} ${url}.`,
      );
    } catch (error) {
      return Promise.reject(error as Error);
    }
  };
