import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import { utf8Of } from '../../core/bytes';
import { host } from '../../core/host';
import { defineValue, noop, replaceProperty, type Bag, type Callable } from '../../core/objects';
import { progressEvent, sizeOf } from '../progress';
import { watchTimeout } from '../timeouts';
import { exchange, type Destination, type FindDestination, type Reply } from './exchange';
import { isSpy, play, xhrPlayer } from './players';

/** What the app's request shows of the interceptor's. */
const MIRRORED = [
  'readyState',
  'status',
  'statusText',
  'responseURL',
  'response',
  'responseText',
  'responseXML',
  'getResponseHeader',
  'getAllResponseHeaders',
];
const EVENTS = ['loadstart', 'progress', 'load', 'loadend'];

/**
 * One `XMLHttpRequest` of the app's. It stays the browser's own object, so that its events have their true
 * target. An interceptor plays the answer on another, which this one mirrors.
 */
class Sending {
  private opened = { method: 'GET', url: '', isSync: false };
  private headers: [string, string][] = [];
  /** Present while it is on its way. */
  private giveUp?: (type?: string) => void;

  constructor(
    private readonly request: XMLHttpRequest,
    private readonly find: FindDestination,
  ) {}

  /** The browser's method, or whatever has since been put in its place. */
  private native(name: string): Callable {
    return (Object.getPrototypeOf(this.request) as Bag)[name] as Callable;
  }

  open(...args: [string, string, boolean?]): void {
    this.giveUp?.();
    for (const key of MIRRORED) Reflect.deleteProperty(this.request, key);
    this.native('open').apply(this.request, args);
    this.opened = {
      method: args[0].toUpperCase(),
      url: String(args[1]),
      isSync: args.length > 2 && !args[2],
    };
    this.headers = [];
  }

  setRequestHeader(name: string, value: string): void {
    this.native('setRequestHeader').call(this.request, name, value);
    this.headers.push([name, String(value)]);
  }

  send(...args: unknown[]): void {
    const { method, url, isSync } = this.opened;
    const send = this.native('send');
    const destination =
      !isSpy(send) &&
      this.request.readyState === 1 &&
      attempt(() => this.find(method, url, isSync));
    if (!destination) send.apply(this.request, args);
    else if (!isError(destination))
      void this.answer(destination, /^(GET|HEAD)$/.test(method) ? undefined : args[0]);
    else if (isSync) throw destination;
    else void Promise.resolve('error').then((type) => this.endWith(type));
  }

  abort(): void {
    if (this.giveUp) this.giveUp('abort');
    else this.native('abort').call(this.request);
  }

  private endWith(type: string): void {
    const { request } = this;
    defineValue(request, 'readyState', 4);
    request.dispatchEvent(new Event('readystatechange'));
    for (const name of [type, 'loadend']) request.dispatchEvent(new ProgressEvent(name));
    if (type === 'abort') defineValue(request, 'readyState', 0);
  }

  private async answer(destination: Destination, body: unknown): Promise<void> {
    const {
      request,
      headers,
      opened: { method },
    } = this;
    let stopWatching = noop;
    let isOver = false;
    const givenUp = new Promise<void>((resolve) => {
      this.giveUp = (type) => {
        [isOver, this.giveUp] = [true, undefined];
        stopWatching();
        resolve();
        if (type) this.endWith(type);
      };
    });
    if (request.timeout > 0)
      stopWatching = watchTimeout(
        request.timeout,
        host.injector('XMLHttpRequest')?.get('$timeout'),
        () => this.giveUp?.('timeout'),
      );
    const progress = (loaded: number, total: number): void =>
      [request.upload, request].forEach((target) =>
        target.dispatchEvent(progressEvent('progress', loaded, total)),
      );
    const reply = await exchange(destination, { method, headers, body, givenUp, progress });
    if (isOver) return;
    if (!reply) return this.giveUp?.('error');
    stopWatching();
    const size = sizeOf(body);
    for (const type of size > 0 ? EVENTS : [])
      request.upload.dispatchEvent(progressEvent(type, type === 'loadstart' ? 0 : size, size));
    await destination.server.late.track(
      `${method} ${destination.url}`,
      this.mirror(destination.whole, reply, () => isOver),
    );
  }

  private mirror(url: URL, { response, content }: Reply, isOver: () => boolean): Promise<void> {
    const { request } = this;
    const { responseType } = request;
    // The interceptor would make a Blob out of text, which damages a binary one.
    const type = response.headers.get('content-type') ?? '';
    const binary =
      responseType === 'blob'
        ? new Blob([content], { type })
        : responseType === 'arraybuffer' &&
          (typeof content === 'string' ? utf8Of(content) : content).buffer;
    const player = new (xhrPlayer())();
    player.open(this.opened.method, url);
    player.responseType = binary ? '' : responseType;
    const valueOf = (key: string): unknown => {
      if (key === 'response' && player.readyState === 4 && (binary || responseType === 'document'))
        return binary || player.responseXML;
      return Reflect.get(player, key);
    };
    for (const key of MIRRORED)
      Object.defineProperty(request, key, { configurable: true, get: () => valueOf(key) });
    return new Promise((resolve) => {
      for (const type of ['readystatechange', ...EVENTS])
        player.addEventListener(type, (event) => {
          if (type === 'loadend') resolve();
          if (isOver()) return;
          if (player.readyState === 4 && type === 'readystatechange') this.giveUp = undefined;
          const { loaded, total } = event as ProgressEvent;
          request.dispatchEvent(
            type === 'readystatechange' ? new Event(type) : progressEvent(type, loaded, total),
          );
        });
      // The interceptor would wait for this, which a fake clock may have stopped.
      const restore = replaceProperty(globalThis, 'queueMicrotask', (next: () => void) => next());
      try {
        play(response, () => player.send());
      } finally {
        restore();
      }
    });
  }
}

/** An `XMLHttpRequest` that leaves each request as it is, unless that has a destination. */
export const answeringXhr = (
  real: typeof XMLHttpRequest,
  find: FindDestination,
): typeof XMLHttpRequest =>
  new Proxy(real, {
    construct(target, args, newTarget) {
      const request = Reflect.construct(target, args, newTarget) as XMLHttpRequest;
      const sending = new Sending(request, find);
      for (const name of ['open', 'setRequestHeader', 'send', 'abort'] as const)
        defineValue(request, name, sending[name].bind(sending), false);
      return request;
    },
  });
