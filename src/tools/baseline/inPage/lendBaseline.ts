import type { Baseline, BaselineInPage } from '../../../runner/baseline';

// This function is sent to the page as text, so it can use nothing from around it.

/**
 * Passes the baseline to the browser. Under `--accept`, the report goes back with the run's result, which
 * every version of Karma forwards.
 */
export function lendBaseline(accepted: Baseline, isAccepting: boolean): void {
  const stored: BaselineInPage = { accepted, isAccepting, report: { checks: [], units: [] } };
  Object.defineProperty(window, Symbol.for('moxkit.baseline'), { value: stored });
  // The check searches the page's scripts for names, and must not find them in this one.
  document.currentScript?.remove();
  const karma = (window as { __karma__?: { complete?(result?: object): void } }).__karma__;
  const complete = karma?.complete;
  if (!isAccepting || !complete) return;
  // A script that throws as it loads leaves a part of the app unchecked.
  let hasLoaded = true;
  window.addEventListener('error', () => (hasLoaded &&= document.readyState !== 'loading'));
  karma.complete = (result) =>
    complete.call(karma, { ...result, moxkitReport: hasLoaded ? stored.report : undefined });
}
