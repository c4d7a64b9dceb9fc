import type { Baseline, BrowserBaseline } from '../../../runner/baseline';

// This function is sent to the browser as source text, so it can't use imports or outer variables.

/**
 * Stores the baseline on `window`, where `mox.checkApp` reads it. Under `--accept`, it also
 * attaches the errors found to Karma's `complete` message, which every version of Karma passes on
 * to Node.
 */
export function installBaseline(accepted: Baseline, isAccepting: boolean): void {
  const stored: BrowserBaseline = { accepted, isAccepting, report: { checks: [], units: [] } };
  Object.defineProperty(window, Symbol.for('moxkit.baseline'), { value: stored });
  // `mox.checkApp` searches the document's scripts for the app's names. This script quotes some of
  // those names, so it removes itself.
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
