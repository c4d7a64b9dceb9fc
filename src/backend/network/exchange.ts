import attempt from 'lodash-es/attempt';
import { bytesOf } from '../../core/bytes';
import { decodeText } from '../../core/decodeText';
import { host } from '../../core/host';
import { isObject, noop, tagOf, type Callable } from '../../core/objects';
import { contentOf, isBlob, isFormData } from '../bodies';
import { headerIn, type Headers } from '../http';
import type { LateAnswers } from '../LateAnswers';
import { sizeOf, type Progress } from '../progress';
import type { TappedRequest } from '../tap';

/** The part of `Server` that the wrappers of `fetch` and `XMLHttpRequest` use. */
export interface NetworkServer {
  readonly late: LateAnswers;
  hasAnswer(method: string, url: string): boolean;
  send(tapped: TappedRequest, done: Callable, timeout: unknown): void;
  adviceFor(method: string, url: string): string;
}

/** The mock server that will answer a request, and the request's URL. */
export interface Destination {
  server: NetworkServer;
  /** The URL in the form that matched a route, which may be relative: `/a`, `a` or `http://host/a`. */
  url: string;
  whole: URL;
}

/**
 * Finds the mock server that answers a request. Returns undefined to let the request reach the network, and
 * throws to block it.
 */
export type FindDestination = (
  method: string,
  url: string,
  isSync?: boolean,
) => Destination | undefined;

export interface SentRequest {
  method: string;
  headers: [name: string, value: string][];
  body: unknown;
  /** Resolves when the app aborts the request, or the request times out. */
  cancelled?: Promise<unknown>;
  progress?: Progress;
  stopsAtRedirect?: boolean;
}

type ResponseBody = string | Uint8Array<ArrayBuffer>;

export interface NetworkResponse {
  status: number;
  statusText: string;
  /** The headers' names are in lower case. */
  headers: [name: string, value: string][];
  content: ResponseBody;
  /** The final URL, after any redirects. */
  url: string;
  redirected: boolean;
  /** Whether this is a redirect that wasn't followed. */
  isRedirect: boolean;
}

const BODILESS = [204, 205, 304];

export const isBodiless = (method: string, status: number): boolean =>
  method === 'HEAD' || BODILESS.includes(status);

/**
 * Turns `content-type` into `Content-Type` for the request log, because a `Headers` object converts names to
 * lower case.
 */
const capitalised = (name: string): string =>
  /[A-Z]/.test(name) ? name : name.replace(/(^|-)[a-z]/g, (start) => start.toUpperCase());

/** Joins the values of a header that is given twice, as a browser does. */
function joinHeaders(pairs: SentRequest['headers']): Headers {
  const byName = new Map<string, [name: string, value: string]>();
  for (const [name, value] of pairs) {
    const first = byName.get(name.toLowerCase());
    if (first) first[1] += `, ${value}`;
    else byName.set(name.toLowerCase(), [capitalised(name), value]);
  }
  return Object.fromEntries(byName.values());
}

/** Converts a body as `fetch` and `XMLHttpRequest` do. An unsupported type becomes text, such as "[object Object]". */
export function serializedBody(body: unknown): unknown {
  if (body === undefined || body === null) return undefined;
  if (/Document$/.test(tagOf(body))) return new XMLSerializer().serializeToString(body as Document);
  const isKept =
    isBlob(body) || isFormData(body) || tagOf(body) === 'ArrayBuffer' || ArrayBuffer.isView(body);
  return isKept ? body : String(body);
}

function impliedType(given: unknown, body: unknown): string | undefined {
  if (tagOf(given) === 'URLSearchParams') return 'application/x-www-form-urlencoded;charset=UTF-8';
  if (/Document$/.test(tagOf(given))) return 'application/xml;charset=UTF-8';
  return isBlob(body) ? body.type : isObject(body) ? undefined : 'text/plain;charset=UTF-8';
}

function asReceived({ headers: pairs, body: sent }: SentRequest): {
  headers: Headers;
  data: unknown;
} {
  const [headers, body] = [joinHeaders(pairs), serializedBody(sent)];
  const given = headerIn(headers, 'content-type');
  const type = body === undefined ? undefined : (given ?? impliedType(sent, body));
  if (type && given === undefined) headers['Content-Type'] = type;
  // JSON that was sent as bytes is decoded to text, because a real server would see no difference between the
  // two.
  const bytes = /json/i.test(type ?? '') && bytesIn(body);
  const text = bytes && attempt(decodeText, bytes);
  return { headers, data: typeof text === 'string' ? text : body };
}

/** Returns the bytes of a blob, an ArrayBuffer or a typed array, and undefined for any other body. */
function bytesIn(body: unknown): Uint8Array<ArrayBuffer> | undefined {
  if (isBlob(body)) return bytesOf(contentOf(body));
  const view = tagOf(body) === 'ArrayBuffer' ? new Uint8Array(body as ArrayBuffer) : body;
  if (!ArrayBuffer.isView(view)) return undefined;
  return Uint8Array.from(new Uint8Array(view.buffer, view.byteOffset, view.byteLength));
}

function contentAndType(body: unknown): [content: ResponseBody, type?: string] {
  if (body === undefined || body === null) return [new Uint8Array()];
  if (typeof body === 'string') return [body, 'text/plain; charset=utf-8'];
  const bytes = bytesIn(body);
  if (!bytes) return [angular.toJson(body), 'application/json'];
  return [bytes, (isBlob(body) && body.type) || 'application/octet-stream'];
}

function toNetworkResponse(
  method: string,
  [status, body, lines, statusText]: unknown[],
): Omit<NetworkResponse, 'url' | 'redirected' | 'isRedirect'> | undefined {
  if (typeof status !== 'number' || status < 200 || status > 599) return undefined;
  const [whole, type] = BODILESS.includes(status) ? [''] : contentAndType(body);
  const headers = new Map<string, string>();
  if (type) headers.set('content-type', type);
  if (!BODILESS.includes(status)) headers.set('content-length', String(sizeOf(whole)));
  for (const [, name = '', value = ''] of String(lines ?? '').matchAll(/^([^:\n]+): (.*)$/gm))
    headers.set(name.toLowerCase(), value);
  return {
    status,
    statusText: String(statusText ?? ''),
    headers: [...headers],
    content: isBodiless(method, status) ? '' : whole,
  };
}

/**
 * Returns a promise that settles like `work`, but stays pending if the spec has ended by then. Otherwise the
 * app's callbacks could send requests during the next spec.
 */
export function untilSpecEnds<T>(work: Promise<T>): Promise<T> {
  let hasEnded = false;
  host.onSpecEnd(() => (hasEnded = true));
  return work.finally(() => hasEnded && new Promise(noop));
}

/**
 * Looks for a mistake in the request that a browser would let through but a real server would reject. Returns
 * a message about it, or undefined.
 */
function describeMistake({ method, headers, body }: SentRequest): string | undefined {
  if (method !== method.toUpperCase())
    return `The method "${method}" is sent in that letter case. Write "${method.toUpperCase()}".`;
  const type = isFormData(body) ? headerIn(joinHeaders(headers), 'content-type') : undefined;
  if (type !== undefined && !/boundary=/i.test(type))
    return `A FormData is sent as "${type}", with no boundary. Leave its Content-Type to the browser.`;
  return undefined;
}

/**
 * Sends a request to a mock server. Resolves with the response, or with undefined for a network error. If
 * `server.send` throws during a spec, the request ends in a network error and the spec fails. If it throws in
 * a running app, the promise is rejected.
 */
export function exchange(
  { server, url, whole }: Destination,
  sent: SentRequest,
): Promise<NetworkResponse | undefined> {
  const { method, cancelled, progress, stopsAtRedirect } = sent;
  const redirectState = { url: whole.href, redirected: false, isRedirect: false };
  const shouldFollow = (next: string): boolean => {
    Object.assign(
      redirectState,
      stopsAtRedirect ? { isRedirect: true } : { url: next, redirected: true },
    );
    return !stopsAtRedirect;
  };
  const replying = new Promise<NetworkResponse | undefined>((resolve) => {
    const done = (...response: unknown[]): void => {
      const reply = toNetworkResponse(method, response);
      resolve(reply && { ...reply, ...redirectState, url: redirectState.url.replace(/#.*/, '') });
    };
    const message = describeMistake(sent);
    if (message) return done(400, { message }, '', 'Bad Request');
    try {
      server.send(
        { method, url, ...asReceived(sent), responseType: 'arraybuffer', progress, shouldFollow },
        done,
        cancelled,
      );
    } catch (error) {
      if (!host.isSpec) throw error;
      // The error is recorded to fail the spec, because the app may catch the network error and hide it.
      server.late.fail(error);
      resolve(undefined);
    }
  });
  return untilSpecEnds(replying);
}

/** Thrown to block a request without failing the spec. A `fetch` that is blocked this way stays pending. */
export class BlockedRequest extends Error {}
