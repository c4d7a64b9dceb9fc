import type { IPromise, IQService, ITimeoutService } from 'angular';
import { getOrCreate } from '../core/objects';
import { chance, intBetween } from '../core/random';

export interface LatencyOptions {
  minTime: number;
  maxTime: number;
  /** A fixed delay, in place of a random one between the minimum and the maximum. */
  absoluteTime: number | null;
}

interface Wait {
  ms: number;
  /** Whether the app can cancel the request during the delay, because the `timeout` option is a promise. */
  isCancellable: boolean;
  finish(): void;
}

const waits = new WeakMap<ITimeoutService, Set<Wait>>();

export const isDuration = (value: unknown): value is number =>
  typeof value === 'number' && Number.isFinite(value) && value >= 0;

export function pickDelay({ minTime, maxTime, absoluteTime }: LatencyOptions): number {
  return absoluteTime ?? intBetween(chance(), minTime, Math.max(minTime, maxTime));
}

/**
 * Calls `then` after a simulated delay, which `finishWaits` can end early. Returns a function that cancels
 * the call.
 */
export function after(
  $timeout: ITimeoutService,
  ms: number,
  then: () => void,
  isCancellable = false,
): () => void {
  const pending = getOrCreate(waits, $timeout, () => new Set());
  const cancel = (): void => {
    if (pending.delete(wait)) $timeout.cancel(timer);
  };
  const wait: Wait = {
    ms,
    isCancellable,
    finish() {
      cancel();
      then();
    },
  };
  pending.add(wait);
  const timer = $timeout(() => {
    pending.delete(wait);
    then();
  }, ms);
  return cancel;
}

export const delay = ($q: IQService, $timeout: ITimeoutService, ms: number): IPromise<void> =>
  $q<void>((resolve) => after($timeout, ms, resolve));

/**
 * Ends the simulated network delays now, the shortest first, without running the app's timers. Cancellable
 * delays are ended only if `includesCancellable` is true. Returns how many delays were ended.
 */
export function finishWaits($timeout: ITimeoutService, includesCancellable: boolean): number {
  const pending = waits.get($timeout);
  const due = [...(pending ?? [])]
    .filter(({ isCancellable }) => includesCancellable || !isCancellable)
    .sort((a, b) => a.ms - b.ms);
  for (const wait of due) if (pending?.has(wait)) wait.finish();
  return due.length;
}
