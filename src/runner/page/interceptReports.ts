import once from 'lodash-es/once';
import { noop } from '../../core/objects';

/** Keeps from the runner each report of the page for which `take` is true. Returns the function to stop. */
export function interceptReports<Kind extends 'error' | 'unhandledrejection' | 'rejectionhandled'>(
  kind: Kind,
  take: (event: WindowEventMap[Kind]) => boolean,
): () => void {
  const listener = (event: WindowEventMap[Kind]): void => {
    if (!take(event)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  window.addEventListener(kind, listener, true);
  return () => window.removeEventListener(kind, listener, true);
}

/** What the listeners of the event that is being dispatched have thrown. */
let thrown: unknown[] | undefined;
let isWatching = false;

/**
 * Readies `rethrowing` once for many events. Returns the function to stop. It must not outlast an
 * action: Jest and Vitest ignore a page's errors while anyone else listens for them.
 */
export function watchListeners(): () => void {
  if (isWatching) return noop;
  isWatching = true;
  // Setting it anew puts the runner's handler behind ours.
  const { onerror } = window;
  window.onerror = null;
  const stop = interceptReports('error', (event) => {
    // An image that fails to load is no error of a listener.
    return 'message' in event && !!thrown?.push(event.error ?? new Error(event.message));
  });
  window.onerror = onerror;
  return once(() => {
    isWatching = false;
    stop();
  });
}

/** Throws what an event's listener threw, which the browser would only report. */
export function rethrowing<T>(dispatch: () => T): T {
  const outer = thrown;
  const errors: unknown[] = [];
  const stop = watchListeners();
  thrown = errors;
  let result: T;
  try {
    result = dispatch();
  } finally {
    thrown = outer;
    stop();
  }
  if (errors.length > 0) throw errors[0];
  return result;
}
