import { runInThisContext } from 'node:vm';
import type { Rejections } from '../runner';
import { nodeClock } from './nodeClock';

export function watchNodeRejections(): Rejections {
  // Jest gives a spec only a copy of `process`.
  const real = runInThisContext('process') as NodeJS.Process;
  const reasons = new Map<unknown, unknown>();
  const note = (reason: unknown, promise: unknown): unknown => reasons.set(promise, reason);
  const forget = (promise: unknown): boolean => reasons.delete(promise);
  const runners = real.listeners('unhandledRejection');
  real.removeAllListeners('unhandledRejection');
  real.on('unhandledRejection', note).on('rejectionHandled', forget);
  return {
    collect: () => nodeClock.nextTask().then(() => [...reasons.values()]),
    stop() {
      real.off('unhandledRejection', note).off('rejectionHandled', forget);
      for (const listener of runners.splice(0)) real.on('unhandledRejection', listener);
    },
  };
}
