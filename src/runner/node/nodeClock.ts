import { performance } from 'node:perf_hooks';
import { setImmediate, setTimeout } from 'node:timers/promises';
import type { RealClock } from '../runner';

// Node's own, because Jest may fake the page's before any set-up file has run. They are taken at
// load, because Vitest fakes Node's later.
const [sleep, nextTask] = [setTimeout, setImmediate];

export const nodeClock: RealClock = {
  now: performance.now.bind(performance),
  sleep: (ms) => sleep(ms),
  nextTask: () => nextTask(),
};
