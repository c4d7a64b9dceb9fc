import type { IIntervalService } from 'angular';
import { callBefore, type Callable } from '../core/objects';

interface Interval {
  start: number;
  delay: number;
  promise: { $$state?: { status: number } };
}

const clocks = new WeakMap<object, { now: number; intervals: Interval[] }>();

/** A decorator that records when each interval is due, because ngMock's `$interval` doesn't expose that. */
export function watchIntervals($interval: IIntervalService): IIntervalService {
  const clock = { now: 0, intervals: [] as Interval[] };
  callBefore($interval, 'flush', (ms) => (clock.now += Number(ms) || 0));
  const watched = new Proxy($interval, {
    apply(target, self, args: unknown[]) {
      const promise = (target as unknown as Callable).apply(self, args) as Interval['promise'];
      clock.intervals.push({ start: clock.now, delay: Number(args[1]) || 1, promise });
      return promise;
    },
  });
  // The clock is stored under `$interval.flush`, because an app's decorator may replace `$interval` with a
  // wrapper that has the same methods.
  clocks.set($interval.flush, clock);
  return watched;
}

/** Returns the milliseconds until the next tick of each running interval. */
export function ticksDue($interval: IIntervalService): number[] {
  const clock = clocks.get($interval.flush);
  if (!clock) return [];
  clock.intervals = clock.intervals.filter(({ promise }) => !promise.$$state?.status);
  return clock.intervals.map(({ start, delay }) => delay - ((clock.now - start) % delay));
}
