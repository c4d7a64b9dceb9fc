import { isObject, type Bag } from '../../core/objects';

/** The globals that hold Istanbul's counters. Karma and Jest use the first, and Vitest uses the second. */
export const COVERAGE_GLOBALS = ['__coverage__', '__VITEST_COVERAGE__'];

const branchSink = new Proxy({}, { get: () => [] });

/** Holds each file's real coverage counters while they are swapped for throwaway counters. */
let parked: [file: Bag, counters: Bag][] | undefined;

function park(): void {
  const files = COVERAGE_GLOBALS.map((name) => (globalThis as Bag)[name])
    .filter(isObject)
    .flatMap((all) => Object.values(all).filter(isObject));
  parked = files.map((file) => [file, { s: file.s, f: file.f, b: file.b }]);
  for (const file of files) Object.assign(file, { s: {}, f: {}, b: branchSink });
}

function unpark(): void {
  for (const [file, counters] of parked ?? []) Object.assign(file, counters);
  parked = undefined;
}

function between<T>(enter: () => void, leave: () => void, act: () => T): T {
  enter();
  try {
    return act();
  } finally {
    leave();
  }
}

/** Runs code without counting it towards Istanbul's coverage. */
export const uncounted = <T>(act: () => T): T => (parked ? act() : between(park, unpark, act));

/** Turns coverage counting back on while `act` runs, inside a call of `uncounted`. */
export const counted = <T>(act: () => T): T => (parked ? between(unpark, park, act) : act());
