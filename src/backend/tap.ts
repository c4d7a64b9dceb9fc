import type { IHttpBackendService } from 'angular';
import type { Callable } from '../core/objects';

/** A request on its way through `$httpBackend`. */
export interface Passage {
  method: string;
  url: string;
  data: unknown;
  /** What `$httpBackend` threw, if it had no answer. */
  refusal?: unknown;
  /** A listener sets this to keep a refusal from the app, whose request then stays pending. */
  isRefusalHeld?: boolean;
}

/** A view of the requests that reach one `$httpBackend`, which it doesn't offer itself. */
export class Tap {
  readonly unanswered = new Set<Passage>();
  readonly listeners = new Set<(passage: Passage) => void>();

  send(backend: Callable, args: unknown[]): unknown {
    const [method, url, data, done, ...rest] = args as [string, string, unknown, Callable];
    const passage: Passage = { method, url, data };
    const answer = (...response: unknown[]): void => {
      this.unanswered.delete(passage);
      done(...response);
    };
    this.unanswered.add(passage);
    for (const listener of this.listeners) listener(passage);
    try {
      return backend(method, url, data, answer, ...rest);
    } catch (error) {
      this.unanswered.delete(passage);
      passage.refusal = error;
      if (passage.isRefusalHeld) return undefined;
      throw error;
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
