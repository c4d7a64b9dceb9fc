/**
 * Wraps `window.fetch` before any library loads. A library that saves a reference to `fetch` then
 * still reaches the replacement that moxkit installs later.
 */
export function forwardFetch(): void {
  const target = { fetch: window.fetch };
  if (!target.fetch) return;
  Object.defineProperty(window, Symbol.for('moxkit.fetch'), { value: target });
  window.fetch = function fetch(...args) {
    return target.fetch.apply(window, args);
  };
}
