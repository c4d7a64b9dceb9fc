import { browserClock } from './browserClock';
import type { Rejections } from '../runner';
import { interceptReports } from './interceptReports';

export function watchBrowserRejections(): Rejections {
  const reasons = new Map<unknown, unknown>();
  const stops = [
    interceptReports('unhandledrejection', ({ promise, reason }) => !!reasons.set(promise, reason)),
    interceptReports('rejectionhandled', ({ promise }) => reasons.delete(promise)),
  ];
  return {
    stop: () => stops.forEach((stop) => stop()),
    async collect() {
      // A browser fires `unhandledrejection` in a later task, so two tasks must pass before all rejections are
      // known.
      await browserClock.nextTask();
      await browserClock.nextTask();
      return [...reasons.values()];
    },
  };
}
