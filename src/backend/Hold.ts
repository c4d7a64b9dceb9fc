import { moxError, wrongArgument } from '../core/errors';
import { host } from '../core/host';
import type { ParsedUrl, Query } from '../core/url';
import type { IncomingRequest } from './answerRequest';
import { fieldsOf, isFormData } from './bodies';
import { caseInsensitive, isStatus, parseBody, type Answer, type Headers } from './http';
import type { PathPattern } from './pattern';
import type { Progress } from './progress';
import { watchTimeout } from './timeouts';

/** A request that waits for the spec to answer it. */
export interface HeldRequest {
  readonly method: string;
  readonly url: string;
  /** The path parameters: `{ id: '7' }` for the pattern `/users/{id}` and the URL `/users/7`. */
  readonly params: Record<string, string>;
  readonly query: Query;
  readonly headers: Headers;
  /** The body, parsed if it is JSON. */
  readonly data: unknown;
  /** Whether the app has aborted the request, or its `timeout` has expired. */
  readonly isCancelled: boolean;
  /** Stops waiting, and sends the response of the route that matches the request. */
  release(): void;
  /** Sends this response instead of the route's response. */
  respond(status: number, body?: unknown, headers?: Headers): void;
  /** Fires a `progress` event, for the upload and for the download. */
  progress(loaded: number, total: number): void;
  /** Ends the request with a network error. */
  fail(): void;
}

export interface Held {
  /** The held requests, in the order in which they were sent. */
  readonly requests: HeldRequest[];
  /** Stops holding new requests. Requests that are already held keep waiting. */
  stop(): void;
}

/** The callbacks that complete a held request, and the request's `timeout` option. */
export interface HoldCallbacks {
  /**
   * Calls `deliver` with `given`, which defaults to the matching route's response. Throws if `given` is
   * undefined and no route matches.
   */
  answer(given: Answer | undefined, deliver: (response: unknown[]) => void): void;
  done(...response: unknown[]): void;
  timeout: unknown;
  progress?: Progress;
}

function bodyOf({ data }: IncomingRequest): unknown {
  return isFormData(data) ? fieldsOf(data) : parseBody(data, {});
}

export class Hold implements Held {
  readonly requests: HeldRequest[] = [];
  private isStopped = false;

  constructor(
    readonly method: string,
    private readonly pattern: PathPattern,
  ) {}

  readonly stop = (): void => void (this.isStopped = true);

  takes(method: string, url: ParsedUrl): boolean {
    return !this.isStopped && method === this.method && !!this.pattern.match(url);
  }

  add(incoming: IncomingRequest, { answer, done, timeout, progress }: HoldCallbacks): void {
    const { method, url, parsed, headers } = incoming;
    let isAnswered = false;
    const stopWatching = watchTimeout(
      timeout,
      host.injector('Facade.hold')?.get('$timeout'),
      (...response) => {
        request.isCancelled = true;
        done(...response);
      },
    );
    const deliver = (response: unknown[]): void => {
      isAnswered = true;
      stopWatching();
      if (!request.isCancelled) done(...response);
    };
    const requireOpen = (call: string): void => {
      if (isAnswered)
        throw moxError(`Facade.hold().${call}`, `${method} ${url} has already been answered.`);
    };
    const end = (call: string, given?: Answer): void => {
      requireOpen(call);
      answer(given, deliver);
      isAnswered = true;
    };
    const request = {
      method,
      url,
      headers: caseInsensitive(headers),
      params: this.pattern.match(parsed) ?? {},
      query: parsed.query,
      data: bodyOf(incoming),
      isCancelled: false,
      release: () => end('release'),
      respond(status: number, body?: unknown, more?: Headers) {
        if (!isStatus(status))
          throw wrongArgument('Facade.hold().respond', 'a status code first', status);
        end('respond', [status, body, more]);
      },
      progress(loaded: number, total: number) {
        if (
          !(loaded >= 0 && loaded <= total) ||
          typeof loaded !== 'number' ||
          typeof total !== 'number'
        )
          throw wrongArgument(
            'Facade.hold().progress',
            'the bytes so far, and a total that is no less',
            [loaded, total],
          );
        requireOpen('progress');
        if (!request.isCancelled) progress?.(loaded, total);
      },
      fail: () => end('fail', [-1, null]),
    };
    this.requests.push(request);
  }
}
