/** A library may keep `fetch` as it loads, before moxkit has. This one calls whatever moxkit later puts behind it. */
export function forwardFetch(): void {
  const behind = { fetch: window.fetch };
  if (!behind.fetch) return;
  Object.defineProperty(window, Symbol.for('moxkit.fetch'), { value: behind });
  window.fetch = function fetch(...args) {
    return behind.fetch.apply(window, args);
  };
}
