import type { RealClock } from '../runner';

// These are saved at load, before a spec can install a fake clock.
const { setTimeout: realSetTimeout, MessageChannel: RealChannel } = globalThis;

const sleep = (ms: number): Promise<void> => new Promise((resolve) => realSetTimeout(resolve, ms));

export const browserClock: RealClock = {
  now: Date.now,
  sleep,
  // A `MessageChannel` is used, because `setTimeout(0)` would take 4 ms each time.
  nextTask() {
    if (!RealChannel) return sleep(0);
    return new Promise((resolve) => {
      const { port1, port2 } = new RealChannel();
      port1.onmessage = () => {
        port1.close();
        resolve();
      };
      port2.postMessage(null);
    });
  },
};
