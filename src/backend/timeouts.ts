import type { ITimeoutService } from 'angular';
import { isThenable, noop, type Callable } from '../core/objects';

/** The arguments that the real `$httpBackend` passes to its callback when a request times out or is aborted. */
export const cancelledResponse = (reason: 'timeout' | 'abort'): unknown[] => [
  -1,
  null,
  null,
  '',
  reason,
];

/**
 * Implements the `timeout` option of `$http`, which is a number or a promise: calls `done` with status -1
 * when it expires. Returns a function that stops watching.
 */
export function watchTimeout(
  timeout: unknown,
  $timeout: ITimeoutService | undefined,
  done: Callable,
): () => void {
  let isStopped = false;
  const cancel = (reason: 'timeout' | 'abort'): unknown =>
    isStopped || done(...cancelledResponse(reason));
  const timer =
    typeof timeout === 'number' && timeout > 0
      ? $timeout?.(() => cancel('timeout'), timeout)
      : undefined;
  if (isThenable(timeout))
    timeout.then(() => cancel('$$timeoutId' in timeout ? 'timeout' : 'abort'), noop);
  return () => {
    isStopped = true;
    if (timer) $timeout?.cancel(timer);
  };
}
