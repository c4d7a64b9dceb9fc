/**
 * Wraps `window.fetch` before any library loads. Even if a library saves a reference to `fetch`, its calls
 * then reach the mock `fetch` that moxkit installs afterwards.
 */
export function forwardFetch(): void {
  const target = { fetch: window.fetch };
  if (!target.fetch) return;
  Object.defineProperty(window, Symbol.for('moxkit.fetch'), { value: target });
  window.fetch = function fetch(...args) {
    return target.fetch.apply(window, args);
  };
}
