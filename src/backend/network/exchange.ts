import { bytesOf } from '../../core/bytes';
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

function asReceived({ headers: pairs, body }: Sent): { headers: Headers; data: unknown } {
  const isQuery = tagOf(body) === 'URLSearchParams';
  const isText = isQuery || (!isObject(body) && body !== undefined && body !== null);
  const implied = isQuery
    ? 'application/x-www-form-urlencoded;charset=UTF-8'
    : isText
      ? 'text/plain;charset=UTF-8'
      : isBlob(body) && body.type;
  const headers = Object.fromEntries(pairs.map(([name, value]) => [capitalised(name), value]));
  if (implied && !pairs.some(([name]) => /^content-type$/i.test(name)))
    headers['Content-Type'] = implied;
  return { headers, data: isText ? String(body) : (body ?? undefined) };
}

function onTheWire(body: unknown): [content: Content, type?: string] {
  if (body === undefined || body === null) return [new Uint8Array()];
  if (typeof body === 'string') return [body, 'text/plain; charset=utf-8'];
  if (isBlob(body)) return [bytesOf(contentOf(body)), body.type || 'application/octet-stream'];
  const view = tagOf(body) === 'ArrayBuffer' ? new Uint8Array(body as ArrayBuffer) : body;
  if (!ArrayBuffer.isView(view)) return [angular.toJson(body), 'application/json'];
  return [
    Uint8Array.from(new Uint8Array(view.buffer, view.byteOffset, view.byteLength)),
    'application/octet-stream',
  ];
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
