import type { ITimeoutService } from 'angular';
import { isThenable, noop, type Callable } from '../core/objects';

/** What the real `$httpBackend` reports for a request that the app has given up on. */
export const givenUp = (reason: 'timeout' | 'abort'): unknown[] => [-1, null, null, '', reason];

/** Ends a request through `done` when its `timeout` expires or resolves. Returns the function that stops watching. */
export function watchTimeout(
  timeout: unknown,
  $timeout: ITimeoutService | undefined,
  done: Callable,
): () => void {
  let isStopped = false;
  const giveUp = (reason: 'timeout' | 'abort'): unknown => isStopped || done(...givenUp(reason));
  const timer =
    typeof timeout === 'number' && timeout > 0
      ? $timeout?.(() => giveUp('timeout'), timeout)
      : undefined;
  if (isThenable(timeout))
    timeout.then(() => giveUp('$$timeoutId' in timeout ? 'timeout' : 'abort'), noop);
  return () => {
    isStopped = true;
    if (timer) $timeout?.cancel(timer);
  };
}
