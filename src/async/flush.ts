import { isDuration } from '../backend/latency';
import { wrongArgument } from '../core/errors';
import { requireInjector } from '../runner/specInjector';
import { PendingWork } from './PendingWork';

const CALL = 'mox.flush';

/**
 * Digests and answers requests until nothing is pending. It also runs timers that have no delay, and ends
 * moxkit's simulated network delays. With `ms`, it advances `$timeout` and `$interval` by that many
 * milliseconds.
 */
export function flush(ms = 0): void {
  if (!isDuration(ms)) throw wrongArgument(CALL, 'milliseconds, 0 or more', ms);
  const work = new PendingWork(CALL, requireInjector(CALL));
  for (let left = ms; ; left -= work.advance(left)) {
    while (work.runRound(left > 0));
    if (left <= 0) break;
  }
  work.finish();
}
