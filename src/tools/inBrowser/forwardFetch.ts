/**
 * Replaces `window.fetch` with a forwarding function before any library loads. A library that saves a
 * reference to `fetch` therefore still reaches the mock `fetch` that moxkit installs later.
 */
export function forwardFetch(): void {
  const target = { fetch: window.fetch };
  if (!target.fetch) return;
  Object.defineProperty(window, Symbol.for('moxkit.fetch'), { value: target });
  window.fetch = function fetch(...args) {
    return target.fetch.apply(window, args);
  };
}
