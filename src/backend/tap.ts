import type { IHttpBackendService } from 'angular';
import { host } from '../core/host';
import type { Callable } from '../core/objects';
import { messageOf } from '../core/show';
import type { LateAnswers } from './LateAnswers';
import { withProgress, type Progress } from './progress';

/** A request on its way through `$httpBackend`. */
export interface Passage {
  method: string;
  url: string;
  data: unknown;
  headers: unknown;
  responseType: unknown;
  /** Reports the request's progress to the app. */
  progress?: Progress;
  /** Gets the target of a redirect, and returns whether to follow it. */
  follows?(url: string): boolean;
  /** This is set once the request has been answered. */
  status?: unknown;
  /** What `$httpBackend` threw, if it had no answer. */
  refusal?: unknown;
  /** A listener sets this to hide a refusal from the app, whose request then stays pending. */
  isRefusalHeld?: boolean;
  /** Whether a library has sent the request for its own use, such as for a language file. */
  isFromLibrary?: boolean;
}

/** How a server changes what `$httpBackend` does with a request. */
export interface Relay {
  /** Gets each response before `$http` does. `timeout` is the request's: a number or a promise. */
  deliver(response: unknown[], done: Callable, timeout: unknown): void;
  /** Sees a request before `$httpBackend` does. If it returns true, the relay will answer through `done`. */
  takes(passage: Passage, done: Callable, timeout: unknown): boolean;
  readonly late: LateAnswers;
  /** Gets a request that no definition took. It must `retry`, or throw. */
  recover(passage: Passage, retry: () => void): void;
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
  /** Whether a request is on its way to `$httpBackend`, which may pass it on to the browser. */
  static isForwarding = false;

  readonly unanswered = new Set<Passage>();
  readonly listeners = new Set<(passage: Passage) => void>();

  relay?: Relay;
  /** The text of the file that answers a GET for which `$httpBackend` has nothing. */
  fileFor?: (url: string) => string | undefined;
  /** What `$httpBackend` has thrown. The app's `catch` or its `$exceptionHandler` may have hidden it. */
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
    const passage: Passage = {
      method,
      url,
      data,
      headers,
      responseType: args[7],
      progress: watched?.progress,
    };
    const isTaken = this.relay?.takes(passage, done, timeout);
    args[3] = (...response: unknown[]): void => {
      this.unanswered.delete(passage);
      passage.status = response[0];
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
    this.unanswered.add(passage);
    if (this.listeners.size > 0) for (const listener of this.listeners) listener(passage);
    try {
      forward();
    } catch (error) {
      if (method === 'GET' && this.sendsFile(url, error, forward)) return;
      this.unanswered.delete(passage);
      passage.refusal = error;
      if (passage.isRefusalHeld) return;
      // Refusals are kept only in a spec, because in an app nothing would ever clear the list.
      if (host.isSpec) this.refusals.push(error);
      if (!this.relay) throw error;
      this.relay.recover(passage, forward);
      this.refusals.pop();
    }
  }

  private sendsFile(url: string, refusal: unknown, retry: () => void): boolean {
    const text = messageOf(refusal).startsWith('Unexpected request')
      ? this.fileFor?.(url)
      : undefined;
    if (text === undefined) return false;
    // The definition takes this one request, so it never hides a later one of the spec's.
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

// The tap is stored under this key on the backend, so that it is still found after an app's decorator has copied
// the keys.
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
