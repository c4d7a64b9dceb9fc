/**
 * Wraps `window.fetch` before any library loads. A library that saves a reference to `fetch` then
 * still reaches the replacement that moxkit installs later.
 */
export function forwardFetch(): void {
  const behind = { fetch: window.fetch };
  if (!behind.fetch) return;
  Object.defineProperty(window, Symbol.for('moxkit.fetch'), { value: behind });
  window.fetch = function fetch(...args) {
    return behind.fetch.apply(window, args);
  };
}
