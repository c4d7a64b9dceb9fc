import { pageClock } from '../pageClock';
import type { Rejections } from '../runner';
import { interceptReports } from './interceptReports';

export function watchPageRejections(): Rejections {
  const reasons = new Map<unknown, unknown>();
  const stops = [
    interceptReports('unhandledrejection', ({ promise, reason }) => !!reasons.set(promise, reason)),
    interceptReports('rejectionhandled', ({ promise }) => reasons.delete(promise)),
  ];
  return {
    stop: () => stops.forEach((stop) => stop()),
    async collect() {
      // A browser reports a rejection in a task of its own, which it queues in the task after it.
      await pageClock.nextTask();
      await pageClock.nextTask();
      return [...reasons.values()];
    },
  };
}
