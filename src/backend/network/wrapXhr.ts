import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import { defineValue, type Callable } from '../../core/objects';
import { ownRequests } from '../../core/requestNow';
import { AnsweredXhr } from './AnsweredXhr';
import type { FindDestination, SentRequest } from './exchange';

interface Opened extends Pick<SentRequest, 'method' | 'headers'> {
  url: string;
  isSync: boolean;
  /** Set if moxkit answers or blocks the request. The browser's own `send` is then never called. */
  answered?: AnsweredXhr;
}

/** A browser converts only these methods to upper case. `patch`, for example, is sent as it is written. */
const NORMALISED = /^(delete|get|head|options|post|put)$/i;
/** A browser ignores `setRequestHeader` for these headers. */
const FORBIDDEN =
  /^(accept-(charset|encoding)|connection|content-length|cookie2?|date|dnt|expect|host|keep-alive|origin|referer|te|trailer|transfer-encoding|upgrade|via|(proxy|sec)-.*)$/i;

/**
 * Wraps the methods of `XMLHttpRequest.prototype`, so that moxkit's routes can answer the requests for which
 * `find` returns a destination.
 */
export function wrapXhr({ prototype }: typeof XMLHttpRequest, find: FindDestination): void {
  const opened = new WeakMap<XMLHttpRequest, Opened>();
  const mimeTypes = new WeakMap<XMLHttpRequest, string>();
  function wrap(
    name: keyof XMLHttpRequest,
    act: (request: XMLHttpRequest, args: unknown[], callReal: () => unknown) => unknown,
  ): void {
    const real = prototype[name] as Callable;
    const wrapper = new Proxy(real, {
      apply: (_real, request: XMLHttpRequest, args: unknown[]) =>
        act(request, args, () => real.apply(request, args)),
    });
    defineValue(prototype, name, wrapper);
  }
  function requireUnsent(request: XMLHttpRequest): Opened | undefined {
    if (opened.get(request)?.answered)
      throw new DOMException("The object's state must be OPENED.", 'InvalidStateError');
    return opened.get(request);
  }

  wrap('open', (request, args, callReal) => {
    const { answered } = opened.get(request) ?? {};
    const wasPastOpen = answered && request.readyState !== request.OPENED;
    answered?.reset();
    opened.set(request, {
      method: String(args[0]).replace(NORMALISED, (name) => name.toUpperCase()),
      url: String(args[1]),
      isSync: args.length > 2 && !args[2],
      headers: [],
    });
    callReal();
    if (wasPastOpen) request.dispatchEvent(new Event('readystatechange'));
  });
  wrap('setRequestHeader', (request, [name, value], callReal) => {
    const sent = requireUnsent(request);
    callReal();
    if (!FORBIDDEN.test(String(name))) sent?.headers.push([String(name), String(value).trim()]);
  });
  wrap(
    'overrideMimeType',
    (request, [type], callReal) => (callReal(), void mimeTypes.set(request, String(type))),
  );
  wrap('abort', (request, _args, callReal) => {
    const { answered } = opened.get(request) ?? {};
    return answered ? answered.abort() : callReal();
  });
  wrap('send', (request, [given], callReal) => {
    const sent = requireUnsent(request);
    const isReady = sent && request.readyState === request.OPENED && !ownRequests.has(request);
    const destination =
      isReady && attempt(() => find(sent.method.toUpperCase(), sent.url, sent.isSync));
    if (!destination) return callReal();
    if (isError(destination) && sent.isSync) throw destination;
    const body = /^(GET|HEAD)$/.test(sent.method) ? undefined : given;
    sent.answered = new AnsweredXhr(request, () => mimeTypes.get(request));
    return void sent.answered.send(isError(destination) ? undefined : destination, {
      method: sent.method,
      headers: sent.headers,
      body,
    });
  });
}
