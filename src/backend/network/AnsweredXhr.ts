import once from 'lodash-es/once';
import { utf8Of } from '../../core/bytes';
import { host } from '../../core/host';
import { noop } from '../../core/objects';
import { sizeOf } from '../progress';
import { watchTimeout } from '../timeouts';
import {
  serializedBody,
  exchange,
  untilSpecEnds,
  type Destination,
  type NetworkResponse,
  type SentRequest,
} from './exchange';

const [UNSENT, OPENED, HEADERS_RECEIVED, LOADING, DONE] = [0, 1, 2, 3, 4];

function textOf(content: NetworkResponse['content'], type: string): string {
  if (typeof content === 'string') return content.replace(/^\uFEFF/, '');
  const [, charset = 'utf-8'] = /charset="?([\w-]+)/i.exec(type) ?? [];
  return new (host.webGlobals() as typeof globalThis).TextDecoder(charset).decode(content);
}

function documentOf(text: string, type: string, takesHtml: boolean): Document | null {
  const isHtml = takesHtml && /^text\/html/i.test(type);
  if (!isHtml && !/^[^;]*[/+]xml\s*(;|$)/i.test(type || 'text/xml')) return null;
  const parsed = new DOMParser().parseFromString(text, isHtml ? 'text/html' : 'text/xml');
  return !isHtml && parsed.querySelector('parsererror') ? null : parsed;
}

function responseOf({ content }: NetworkResponse, type: string, responseType: string): unknown {
  if (responseType === 'blob') return new Blob([content], { type: type.replace(/;.*/, '') });
  if (responseType === 'arraybuffer')
    return (typeof content === 'string' ? utf8Of(content) : content).buffer;
  if (responseType !== 'json')
    return documentOf(textOf(content, type), type, responseType === 'document');
  try {
    return JSON.parse(textOf(content, ''));
  } catch {
    return null;
  }
}

/**
 * Delivers a route's response to the app's `XMLHttpRequest`, with the same `readyState` changes and events
 * that a browser produces.
 */
export class AnsweredXhr {
  private state = OPENED;
  private reply?: NetworkResponse;
  /**
   * Whether the request has ended. It is checked between events, because a listener may call `abort()` or
   * `open()`.
   */
  private isOver = false;
  private isUploading = false;
  private cancel = noop;
  private readonly members: Record<string, () => unknown>;

  constructor(
    private readonly request: XMLHttpRequest,
    overriddenType: () => string | undefined,
  ) {
    const header = (name: string): string | null =>
      this.reply?.headers.find(([key]) => key === name.toLowerCase())?.[1] ?? null;
    const type = (): string => overriddenType() ?? header('content-type') ?? '';
    const text = (): string =>
      this.reply && this.state >= LOADING ? textOf(this.reply.content, type()) : '';
    const parse = once((reply: NetworkResponse) => responseOf(reply, type(), request.responseType));
    const parsed = (): unknown => (this.reply && this.state === DONE ? parse(this.reply) : null);
    // The native getter is called first, so that it can throw as usual. For example, `responseText` throws when
    // `responseType` is `'json'`.
    const checked = (key: string, read: () => unknown) => (): unknown => (
      Reflect.get(Object.getPrototypeOf(request) as object, key, request),
      read()
    );
    this.members = {
      readyState: () => this.state,
      status: () => this.reply?.status ?? 0,
      statusText: () => this.reply?.statusText ?? '',
      responseURL: () => this.reply?.url ?? '',
      response: () => (/^(text)?$/.test(request.responseType) ? text() : parsed()),
      responseText: checked('responseText', text),
      responseXML: checked('responseXML', parsed),
      getResponseHeader: () => header,
      getAllResponseHeaders: () => () =>
        (this.reply?.headers ?? [])
          .map(([name, value]) => `${name}: ${value}\r\n`)
          .sort()
          .join(''),
    };
    for (const [key, get] of Object.entries(this.members))
      Object.defineProperty(request, key, { configurable: true, get });
  }

  /**
   * Sends the request to `destination`. Without a destination the request is blocked, and ends in a network
   * error.
   */
  async send(destination: Destination | undefined, sent: SentRequest): Promise<void> {
    const { request } = this;
    const size = sizeOf(serializedBody(sent.body));
    this.isUploading = size > 0;
    this.fire(request, 'loadstart');
    if (this.isUploading && !this.isOver) this.fire(request.upload, 'loadstart', 0, size);
    if (this.isOver) return;

    const $timeout =
      request.timeout > 0 ? host.injector('XMLHttpRequest')?.get('$timeout') : undefined;
    const stopWatching = watchTimeout(request.timeout, $timeout, () => this.fail('timeout'));
    const cancelled = new Promise<void>(
      (resolve) => (this.cancel = () => (stopWatching(), resolve())),
    );
    const progress = (loaded: number, total: number): void =>
      [request.upload, request].forEach((target) => this.fire(target, 'progress', loaded, total));
    const reply = await (destination
      ? exchange(destination, { ...sent, cancelled, progress })
      : untilSpecEnds(Promise.resolve(undefined)));
    stopWatching();
    if (reply) this.receive(reply, size);
    else this.fail('error');
  }

  abort(): void {
    this.fail('abort');
    if (this.state === DONE) [this.state, this.reply] = [UNSENT, undefined];
  }

  /** Cancels the request and removes the overridden properties, so that the `XMLHttpRequest` can be opened again. */
  reset(): void {
    this.isOver = true;
    this.cancel();
    for (const key of Object.keys(this.members)) Reflect.deleteProperty(this.request, key);
  }

  private receive(reply: NetworkResponse, sentSize: number): void {
    const { request } = this;
    const size = sizeOf(reply.content);
    const steps = [
      () => sentSize > 0 && this.fire(request.upload, 'progress', sentSize, sentSize),
      () => this.endUpload('load', sentSize),
      () => ((this.reply = reply), this.enter(HEADERS_RECEIVED)),
      () => size > 0 && this.enter(LOADING),
      () => size > 0 && this.fire(request, 'progress', size, size),
      () => this.end('load', size),
    ];
    for (const step of steps) if (!this.isOver) step();
  }

  private fail(type: string): void {
    if (this.isOver) return;
    this.reply = undefined;
    this.cancel();
    this.end(type, 0);
  }

  private end(type: string, size: number): void {
    this.isOver = true;
    this.enter(DONE);
    this.endUpload(type, 0);
    for (const one of [type, 'loadend']) this.fire(this.request, one, size, size);
  }

  private endUpload(type: string, size: number): void {
    if (!this.isUploading) return;
    this.isUploading = false;
    for (const one of [type, 'loadend']) this.fire(this.request.upload, one, size, size);
  }

  private enter(state: number): void {
    this.state = state;
    this.request.dispatchEvent(new Event('readystatechange'));
  }

  private fire(target: EventTarget, type: string, loaded = 0, total = 0): void {
    target.dispatchEvent(new ProgressEvent(type, { lengthComputable: total > 0, loaded, total }));
  }
}
