import { isDuration } from '../backend/latency';
import { requireFunction, requireOptions, wrongArgument } from '../core/errors';
import { runner } from '../runner/runner';
import { requireInjector } from '../runner/specInjector';
import { PendingWork } from './PendingWork';
import { Settling } from './Settling';

const POLL_MS = 10;

/**
 * Calls `check` until it doesn't throw. Between tries, pending work runs and ngMock's clock advances.
 * Retrying stops once `timeout` has passed both on that clock and in real time.
 */
export async function retry<T>(
  call: string,
  check: () => T | PromiseLike<T>,
  options: object = {},
): Promise<T> {
  requireFunction(call, check, 'a function that throws until all is well');
  const { timeout = 1000, interval = 50 } = requireOptions(call, options, ['timeout', 'interval']);
  if (!isDuration(timeout) || !isDuration(interval) || interval === 0)
    throw wrongArgument(call, 'milliseconds as "timeout" and "interval"', options);
  const work = new PendingWork(call, requireInjector(call));
  const settling = new Settling(call, work);
  const deadline = runner.clock.now() + timeout;

  const found = await settling.run(async () => {
    for (let left = timeout, tries = 0; ; tries++) {
      try {
        return { value: await runner.throwingExpectations(check) };
      } catch (error) {
        if (tries > 0 && left <= 0 && runner.clock.now() >= deadline) throw error;
      }
      if (tries > 0 && left > 0) left -= work.advance(Math.min(left, interval));
      else if (tries > 0) await settling.sleep(POLL_MS);
      await settling.untilQuiet(left > 0);
    }
  });
  work.finish();
  return found.value;
}
