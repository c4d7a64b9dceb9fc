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

/** Throws what an event's listener threw, which the browser would only report. */
export function rethrowing<T>(dispatch: () => T): T {
  const errors: unknown[] = [];
  const { onerror } = window;
  window.onerror = null;
  const stop = interceptReports('error', (event) => {
    // An image that fails to load is no error of a listener.
    return 'message' in event && errors.push(event.error ?? new Error(event.message)) > 0;
  });
  let result: T;
  try {
    result = dispatch();
  } finally {
    stop();
    window.onerror = onerror;
  }
  if (errors.length > 0) throw errors[0];
  return result;
}
