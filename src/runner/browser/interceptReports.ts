import once from 'lodash-es/once';
import { noop } from '../../core/objects';

/**
 * Stops an error or rejection event from reaching the test runner if `take` returns true for it. Returns a
 * function that removes the listener.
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

/** The errors thrown by listeners during the current event dispatch. */
let thrown: unknown[] | undefined;
let isWatching = false;

/**
 * Installs the error listener that `rethrowing` needs, and returns a function that removes it. Remove the
 * listener after each simulated user action, because Jest and Vitest ignore window errors while another error
 * listener exists.
 */
export function watchListeners(): () => void {
  if (isWatching) return noop;
  isWatching = true;
  // `onerror` is cleared and then reassigned, so that the runner's handler runs after moxkit's listener.
  const { onerror } = window;
  window.onerror = null;
  const stop = interceptReports('error', (event) => {
    // Events without a `message`, such as a failed image load, are ignored.
    return 'message' in event && !!thrown?.push(event.error ?? new Error(event.message));
  });
  window.onerror = onerror;
  return once(() => {
    isWatching = false;
    stop();
  });
}

/**
 * Calls `dispatch`, and rethrows the first error that an event listener throws. Otherwise the browser would
 * report the error to `window.onerror`, and the caller would never see it.
 */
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
