import type { IHttpBackendService } from 'angular';
import { host } from '../core/host';
import type { Callable } from '../core/objects';
import { messageOf } from '../core/show';
import type { LateAnswers } from './LateAnswers';
import { withProgress, type Progress } from './progress';

/** One request that is passing through `$httpBackend`. */
export interface TappedRequest {
  method: string;
  url: string;
  data: unknown;
  headers: unknown;
  responseType: unknown;
  /** Reports the request's progress to the app. */
  progress?: Progress;
  /** Receives the URL of a redirect, and returns whether to follow it. */
  shouldFollow?(url: string): boolean;
  /** The response's status code, once the request has been answered. */
  status?: unknown;
  /** The error that `$httpBackend` threw for this request, such as "Unexpected request". */
  refusal?: unknown;
  /** Set this to true to keep the error in `refusal` from being thrown to the app. The request then stays pending. */
  isErrorSuppressed?: boolean;
  /** Whether a third-party library sent the request for itself, as angular-translate does for a language file. */
  isFromLibrary?: boolean;
}

/** The hooks through which `Server` intercepts the requests and responses of `$httpBackend`. */
export interface Relay {
  /**
   * Receives each response, and must pass it on to `done`, the callback of `$http`. `timeout` is the
   * request's `timeout` option.
   */
  deliver(response: unknown[], done: Callable, timeout: unknown): void;
  /**
   * Receives each request before `$httpBackend` does. If it returns true, the relay must call `done` itself.
   * The request still goes to `$httpBackend`, but the response from there is ignored.
   */
  takes(tapped: TappedRequest, done: Callable, timeout: unknown): boolean;
  readonly late: LateAnswers;
  /** Receives a request for which `$httpBackend` has thrown. It must either call `retry` or throw. */
  recover(tapped: TappedRequest, retry: () => void): void;
}

type BackendArguments = [
  method: string,
  url: string,
  data: unknown,
  done: Callable,
  headers: unknown,
  timeout: unknown,
];

/** Lets moxkit observe the requests that reach one `$httpBackend`, which ngMock has no API for. */
export class Tap {
  /**
   * True during a call to `$httpBackend`. An XMLHttpRequest sent during that call comes from ngMockE2E's
   * `passThrough()`.
   */
  static isForwarding = false;

  readonly unanswered = new Set<TappedRequest>();
  readonly listeners = new Set<(tapped: TappedRequest) => void>();

  relay?: Relay;
  /** Returns the text of a file to respond with, for a GET that matches no `$httpBackend` definition. */
  fileFor?: (url: string) => string | undefined;
  /**
   * The errors that `$httpBackend` has thrown. They are kept because the app's `catch` or `$exceptionHandler`
   * may hide them from the spec.
   */
  readonly refusals: unknown[] = [];

  constructor(readonly backend: IHttpBackendService) {}

  send(args: unknown[]): void {
    // The arguments are read by index, because array destructuring is slow in Firefox.
    const {
      0: method,
      1: url,
      2: data,
      3: given,
      4: headers,
      5: timeout,
    } = args as BackendArguments;
    const watched =
      this.relay && (args[8] || args[9]) ? withProgress(data, given, args[8], args[9]) : undefined;
    const done = watched?.done ?? given;
    const tapped: TappedRequest = {
      method,
      url,
      data,
      headers,
      responseType: args[7],
      progress: watched?.progress,
    };
    const isTaken = this.relay?.takes(tapped, done, timeout);
    args[3] = (...response: unknown[]): void => {
      this.unanswered.delete(tapped);
      tapped.status = response[0];
      if (isTaken) return;
      if (this.relay) this.relay.deliver(response, done, timeout);
      else done(...response);
    };
    const forward = (): void => {
      Tap.isForwarding = true;
      try {
        Reflect.apply(this.backend, undefined, args);
      } finally {
        Tap.isForwarding = false;
      }
    };
    this.unanswered.add(tapped);
    if (this.listeners.size > 0) for (const listener of this.listeners) listener(tapped);
    try {
      forward();
    } catch (error) {
      if (method === 'GET' && this.sendsFile(url, error, forward)) return;
      this.unanswered.delete(tapped);
      tapped.refusal = error;
      if (tapped.isErrorSuppressed) return;
      // The errors are kept only in a spec, because in a running app nothing would ever clear the list.
      if (host.isSpec) this.refusals.push(error);
      if (!this.relay) throw error;
      this.relay.recover(tapped, forward);
      this.refusals.pop();
    }
  }

  private sendsFile(url: string, refusal: unknown, retry: () => void): boolean {
    const text = messageOf(refusal).startsWith('Unexpected request')
      ? this.fileFor?.(url)
      : undefined;
    if (text === undefined) return false;
    // This `when()` matches only during the retry, so it can't shadow a `when()` that the spec adds later.
    let isOpen = true;
    const type = /\.json($|\?)/.test(url) ? 'application/json' : 'text/plain';
    this.backend.when('GET', () => isOpen).respond(200, text, { 'Content-Type': type });
    try {
      retry();
    } finally {
      isOpen = false;
    }
    return true;
  }
}

// The property of `$httpBackend` that holds its `Tap`. With a property, the `Tap` is still found after an app's
// decorator wraps `$httpBackend` and copies its properties.
const TAP = '$$moxTap';

export const tapOf = (backend: IHttpBackendService): Tap | undefined =>
  (backend as unknown as Record<string, Tap | undefined>)[TAP];

/** A decorator for the `$httpBackend` of ngMock or ngMockE2E. */
export function tapBackend(backend: IHttpBackendService): IHttpBackendService {
  if (tapOf(backend)) return backend;
  const tap = new Tap(backend);
  return new Proxy(Object.assign(backend, { [TAP]: tap }), {
    apply: (_target, _self, args) => tap.send(args),
  });
}
