import attempt from 'lodash-es/attempt';
import { bytesOf } from '../../core/bytes';
import { decodeText } from '../../core/decodeText';
import { host } from '../../core/host';
import { isObject, tagOf, type Callable } from '../../core/objects';
import { contentOf, isBlob } from '../bodies';
import type { Headers } from '../http';
import type { LateAnswers } from '../LateAnswers';
import { sizeOf, type Progress } from '../progress';
import type { Passage } from '../tap';

/** What `fetch` and `XMLHttpRequest` need of a server. */
export interface PageServer {
  readonly late: LateAnswers;
  hasAnswer(method: string, url: string): boolean;
  send(passage: Passage, done: Callable, timeout: unknown): void;
  adviceFor(method: string, url: string): string;
}

/** Where a request goes. */
export interface Destination {
  server: PageServer;
  /** In the form that its route has. */
  url: string;
  whole: URL;
}

/** Says who answers a request. It throws for one that must not be sent, and gives nothing for one that goes on. */
export type FindDestination = (
  method: string,
  url: string,
  isSync?: boolean,
) => Destination | undefined;

export interface Sent {
  method: string;
  headers: [name: string, value: string][];
  body: unknown;
  /** Resolves when the app gives up. */
  givenUp?: Promise<unknown>;
  progress?: Progress;
}

type Content = string | Uint8Array<ArrayBuffer>;

export interface Reply {
  response: Response;
  content: Content;
}

const BODILESS = [204, 205, 304];

/** A `Headers` object has lost the capitals by which a guard knows a name. */
const capitalised = (name: string): string =>
  /[A-Z]/.test(name) ? name : name.replace(/(^|-)[a-z]/g, (start) => start.toUpperCase());

/** A name that is given twice arrives once, with both values. */
function joined(pairs: Sent['headers']): Headers {
  const byName = new Map<string, [name: string, value: string]>();
  for (const [name, value] of pairs) {
    const first = byName.get(name.toLowerCase());
    if (first) first[1] += `, ${value}`;
    else byName.set(name.toLowerCase(), [capitalised(name), value]);
  }
  return Object.fromEntries(byName.values());
}

function impliedType(body: unknown): string | undefined {
  if (tagOf(body) === 'URLSearchParams') return 'application/x-www-form-urlencoded;charset=UTF-8';
  return isBlob(body) ? body.type : isObject(body) ? undefined : 'text/plain;charset=UTF-8';
}

function asReceived({ headers: pairs, body }: Sent): { headers: Headers; data: unknown } {
  const headers = joined(pairs);
  if (body === undefined || body === null) return { headers, data: undefined };
  const given = pairs.find(([name]) => /^content-type$/i.test(name))?.[1];
  const type = given ?? impliedType(body);
  if (type && given === undefined) headers['Content-Type'] = type;
  if (!isObject(body) || tagOf(body) === 'URLSearchParams') return { headers, data: String(body) };
  // A server can't tell JSON that was sent as bytes from JSON that was sent as text.
  const bytes = /json/i.test(type ?? '') && bytesIn(body);
  const text = bytes && attempt(decodeText, bytes);
  return { headers, data: typeof text === 'string' ? text : body };
}

/** Of a blob, a buffer or a view of one. */
function bytesIn(body: unknown): Uint8Array<ArrayBuffer> | undefined {
  if (isBlob(body)) return bytesOf(contentOf(body));
  const view = tagOf(body) === 'ArrayBuffer' ? new Uint8Array(body as ArrayBuffer) : body;
  if (!ArrayBuffer.isView(view)) return undefined;
  return Uint8Array.from(new Uint8Array(view.buffer, view.byteOffset, view.byteLength));
}

function onTheWire(body: unknown): [content: Content, type?: string] {
  if (body === undefined || body === null) return [new Uint8Array()];
  if (typeof body === 'string') return [body, 'text/plain; charset=utf-8'];
  const bytes = bytesIn(body);
  if (!bytes) return [angular.toJson(body), 'application/json'];
  return [bytes, (isBlob(body) && body.type) || 'application/octet-stream'];
}

function replyOf(
  method: string,
  status: number,
  body: unknown,
  lines: string,
  statusText: string,
): Reply | undefined {
  if (status < 200 || status > 599) return undefined;
  const [whole, type] = BODILESS.includes(status) ? [new Uint8Array()] : onTheWire(body);
  const headers: Headers = {};
  for (const line of lines ? lines.split('\n') : []) {
    const [, name, value = ''] = /^([^:]+): (.*)$/.exec(line) ?? [];
    if (name) headers[name] = value;
  }
  if (type && !/^content-type: /im.test(lines)) headers['content-type'] = type;
  if (!BODILESS.includes(status) && !/^content-length: /im.test(lines))
    headers['content-length'] = String(sizeOf(whole));

  const hasBody = method !== 'HEAD' && !BODILESS.includes(status);
  return {
    response: new Response(hasBody ? whole : null, { status, statusText, headers }),
    content: hasBody ? whole : '',
  };
}

/** Has a server answer a request. A network error gives nothing. */
export const exchange = ({ server, url }: Destination, sent: Sent): Promise<Reply | undefined> =>
  new Promise((resolve) => {
    const { method, givenUp, progress } = sent;
    const done = (...[status, body, lines, text]: unknown[]): void =>
      resolve(replyOf(method, status as number, body, String(lines ?? ''), text as string));
    try {
      server.send(
        { method, url, ...asReceived(sent), responseType: 'arraybuffer', progress },
        done,
        givenUp,
      );
    } catch (error) {
      if (!host.isSpec) throw error;
      // The app may well catch a network error, and the spec must still fail.
      server.late.fail(error);
      resolve(undefined);
    }
  });

/** Thrown for a request that isn't sent, where that is no failure. */
export class HeldRequest extends Error {}
