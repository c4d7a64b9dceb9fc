import { isObject, noop, tagOf } from '../../core/objects';

import { exchange, HeldRequest, type Destination, type FindDestination } from './exchange';
import { fetchPlayer, play } from './players';
import { trackReads } from './trackReads';

const CASELESS_METHODS = /^(get|head|post|put|delete|options|patch)$/i;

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
  const playing = play(reply.response, () => fetchPlayer()(destination.whole, again));
  return trackReads(await playing, label, late);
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
      return error instanceof HeldRequest ? new Promise(noop) : Promise.reject(error as Error);
    }
  };
