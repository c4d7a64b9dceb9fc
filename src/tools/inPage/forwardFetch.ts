/** A library may save `fetch` before moxkit loads. This wrapper forwards to whatever moxkit installs later. */
export function forwardFetch(): void {
  const behind = { fetch: window.fetch };
  if (!behind.fetch) return;
  Object.defineProperty(window, Symbol.for('moxkit.fetch'), { value: behind });
  window.fetch = function fetch(...args) {
    return behind.fetch.apply(window, args);
  };
}
