import type { Baseline, BrowserBaseline } from '../../../runner/baseline';

// This function is sent to the browser as source text, so it can't use imports or outer variables.

/**
 * Stores the baseline (the list of known errors) on `window`, where `mox.checkApp` reads it. With `--accept`,
 * the errors found are sent back to Node in Karma's `complete` message, which works in every version of
 * Karma.
 */
export function installBaseline(accepted: Baseline, isAccepting: boolean): void {
  const stored: BrowserBaseline = { accepted, isAccepting, report: { checks: [], units: [] } };
  Object.defineProperty(window, Symbol.for('moxkit.baseline'), { value: stored });
  // This script removes itself, because it contains names from the app. `mox.checkApp` would otherwise find them
  // here when it searches the scripts for a fault's location.
  document.currentScript?.remove();
  const karma = (window as { __karma__?: { complete?(result?: object): void } }).__karma__;
  const complete = karma?.complete;
  if (!isAccepting || !complete) return;
  // If a script throws while loading, part of the app goes unchecked, so no report is sent.
  let hasLoaded = true;
  window.addEventListener('error', () => (hasLoaded &&= document.readyState !== 'loading'));
  karma.complete = (result) =>
    complete.call(karma, { ...result, moxkitReport: hasLoaded ? stored.report : undefined });
}
