import once from 'lodash-es/once';
import { host } from '../../core/host';
import { loadInterceptors } from '../../core/large';
import { isFunction, replaceProperty, type Bag } from '../../core/objects';
import { PageRequest } from '../../core/requestNow';

// The interceptors are used to play an answer that is ready. A request that has no route never meets them,
// because they would make a synchronous one wait, and send a copy of its body.

const WEB_CLASSES = [
  'Request',
  'Response',
  'Headers',
  'TextEncoder',
  'TextDecoder',
  'ReadableStream',
  'TransformStream',
  'WritableStream',
];

/** Gives a page of jsdom the classes that it lacks. Returns what takes them away. */
export function lendWebClasses(): (() => void)[] {
  const lender = host.webGlobals() as Bag;
  return WEB_CLASSES.filter((name) => !(name in globalThis) && lender[name]).map((name) =>
    replaceProperty(globalThis, name, lender[name]),
  );
}

let playing: Response | undefined;

/** The function that an interceptor would put in a global's place, around `real`. */
function takeFrom<T>(
  kind: 'FetchInterceptor' | 'XMLHttpRequestInterceptor',
  name: string,
  real: unknown,
): T {
  const interceptor = new (loadInterceptors()[kind])();
  const restore = replaceProperty(globalThis, name, real);
  // Not `apply`, which would join an MSW of the user's, and stay in place.
  const inner = interceptor as unknown as { setup(): void; subscriptions: (() => void)[] };
  inner.setup();
  const made = (globalThis as Bag)[name] as T;
  inner.subscriptions.forEach((undo) => undo());
  restore();
  interceptor.on('request', ({ controller }) => controller.respondWith(playing as Response));
  return made;
}

/** Runs what starts a request in an interceptor, which asks for its answer at once. */
export function play<T>(response: Response, start: () => T): T {
  playing = response;

  try {
    return start();
  } finally {
    playing = undefined;
  }
}

export const fetchPlayer = once(() =>
  takeFrom<typeof fetch>('FetchInterceptor', 'fetch', () => undefined),
);

export const xhrPlayer = once(() =>
  takeFrom<typeof XMLHttpRequest>('XMLHttpRequestInterceptor', 'XMLHttpRequest', PageRequest),
);

export const isSpy = (value: unknown): boolean =>
  isFunction(value) && ['and', 'mock', 'isSinonProxy'].some((key) => key in value);
