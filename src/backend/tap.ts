import type { IHttpBackendService } from 'angular';
import { host } from '../core/host';
import type { Callable } from '../core/objects';
import type { LateAnswers } from './LateAnswers';

/** A request on its way through `$httpBackend`. */
export interface Passage {
  method: string;
  url: string;
  data: unknown;
  headers: unknown;
  responseType: unknown;
  /** Once it has been answered. */
  status?: unknown;
  /** What `$httpBackend` threw, if it had no answer. */
  refusal?: unknown;
  /** A listener sets this to keep a refusal from the app, whose request then stays pending. */
  isRefusalHeld?: boolean;
  /** A library has sent it for its own ends, and no spec has asked for that. */
  isFromLibrary?: boolean;
}

/** How a server changes what `$httpBackend` does with a request. */
export interface Relay {
  /** Gets each response before `$http` does. `timeout` is the request's: a number or a promise. */
  deliver(response: unknown[], done: Callable, timeout: unknown): void;
  /** Sees a request before `$httpBackend` does. If it is true, the relay will answer through `done`. */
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

/** A view of the requests that reach one `$httpBackend`, which it doesn't offer itself. */
export class Tap {
  readonly unanswered = new Set<Passage>();
  readonly listeners = new Set<(passage: Passage) => void>();

  relay?: Relay;
  /** What `$httpBackend` has thrown. The app's `catch` or its `$exceptionHandler` may have hidden it. */
  readonly refusals: unknown[] = [];

  send(backend: Callable, args: unknown[]): void {
    // By position, because Firefox is slow to take an array apart.
    const {
      0: method,
      1: url,
      2: data,
      3: done,
      4: headers,
      5: timeout,
    } = args as BackendArguments;
    const passage: Passage = { method, url, data, headers, responseType: args[7] };
    const isTaken = this.relay?.takes(passage, done, timeout);
    args[3] = (...response: unknown[]): void => {
      this.unanswered.delete(passage);
      passage.status = response[0];
      if (isTaken) return;
      if (this.relay) this.relay.deliver(response, done, timeout);
      else done(...response);
    };
    const forward = (): void => void backend(...args);
    this.unanswered.add(passage);
    if (this.listeners.size > 0) for (const listener of this.listeners) listener(passage);
    try {
      forward();
    } catch (error) {
      this.unanswered.delete(passage);
      passage.refusal = error;
      if (passage.isRefusalHeld) return;
      // In an app, nothing would ever take them out.
      if (host.isSpec) this.refusals.push(error);
      if (!this.relay) throw error;
      this.relay.recover(passage, forward);
      this.refusals.pop();
    }
  }
}

// On the backend itself, so that it is still found after an app has decorated it and copied its keys.
const TAP = '$$moxTap';

export const tapOf = (backend: IHttpBackendService): Tap | undefined =>
  (backend as unknown as Record<string, Tap | undefined>)[TAP];

/** A decorator for the `$httpBackend` of ngMock or ngMockE2E. */
export function tapBackend(backend: IHttpBackendService): IHttpBackendService {
  if (tapOf(backend)) return backend;
  const tap = new Tap();
  return new Proxy(Object.assign(backend, { [TAP]: tap }), {
    apply: (target, _self, args) => tap.send(target as unknown as Callable, args),
  });
}
