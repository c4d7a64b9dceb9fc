import type * as fs from 'node:fs';
import type * as path from 'node:path';
import type * as perfHooks from 'node:perf_hooks';
import type * as timers from 'node:timers/promises';
import type * as vm from 'node:vm';
import { decodeText } from '../../core/decodeText';
import type { FileSource } from '../../core/files';
import type { Platform, RealClock, Rejections } from '../runner';

/** Loads one of Node's modules. A static import would stop the same bundle from loading in a browser. */
type Load = (name: string) => unknown;

function diskFiles(load: Load): FileSource {
  const { readFileSync, statSync } = load('node:fs') as typeof fs;
  return {
    locate: (file) => (load('node:path') as typeof path).resolve(file),
    isLargerThan: (file, bytes) => (statSync(file, { throwIfNoEntry: false })?.size ?? 0) > bytes,
    readBytes: (file) => readFileSync(file),
    read(file) {
      try {
        return decodeText(readFileSync(file));
      } catch (error) {
        if ((error as { code?: string }).code !== 'ENOENT') throw error;
        const hint = 'A path is relative to the folder that the runner was started in.';
        throw new Error(`there is no such file. ${hint}`, { cause: error });
      }
    },
  };
}

// Uses Node's timers, because Jest may fake the window's timers before any set-up file runs. The functions are
// saved at load, because Vitest can fake Node's timers during a spec.
function nodeClock(load: Load): RealClock {
  const { setTimeout, setImmediate } = load('node:timers/promises') as typeof timers;
  const { performance } = load('node:perf_hooks') as typeof perfHooks;
  return {
    now: performance.now.bind(performance),
    sleep: (ms) => setTimeout(ms),
    nextTask: () => setImmediate(),
  };
}

function watchRejections(load: Load, clock: RealClock): Rejections {
  // Jest gives specs a copy of `process`, which gets no events, so the real one is fetched from outside Jest's
  // context.
  const real = (load('node:vm') as typeof vm).runInThisContext('process') as NodeJS.Process;
  const reasons = new Map<unknown, unknown>();
  const note = (reason: unknown, promise: unknown): unknown => reasons.set(promise, reason);
  const forget = (promise: unknown): boolean => reasons.delete(promise);
  const runners = real.listeners('unhandledRejection');
  real.removeAllListeners('unhandledRejection');
  real.on('unhandledRejection', note).on('rejectionHandled', forget);
  return {
    collect: () => clock.nextTask().then(() => [...reasons.values()]),
    stop() {
      real.off('unhandledRejection', note).off('rejectionHandled', forget);
      for (const listener of runners.splice(0)) real.on('unhandledRejection', listener);
    },
  };
}

export function nodePlatform(load: Load): Platform {
  const clock = nodeClock(load);
  return {
    files: diskFiles(load),
    clock,
    watchRejections: () => watchRejections(load, clock),
    webGlobals: () => (load('node:vm') as typeof vm).runInThisContext('globalThis') as object,
  };
}
