import once from 'lodash-es/once';
import { noop } from '../../core/objects';

/**
 * Hides from the runner each error or rejection event for which `take` is true. Returns the function that
 * stops this.
 */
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
 * Installs the error listener that `rethrowing` needs, and returns the function that removes it. Remove it
 * after each action, because Jest and Vitest ignore a window's errors while anything else listens for them.
 */
export function watchListeners(): () => void {
  if (isWatching) return noop;
  isWatching = true;
  // Assigning `onerror` again moves the runner's handler behind moxkit's.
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
