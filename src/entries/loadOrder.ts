import type { commandApi } from '../check/commandApi';
import type { Bag } from '../core/objects';
import type * as api from './api';

/**
 * The data that moxkit stores in a global when it loads, so that a second copy in the same window can find
 * the first.
 */
export interface Loaded {
  entry: string;
  api?: typeof api;
  /** The functions that `moxkit check` calls from outside the window. */
  commandApi?: typeof commandApi;
  /** Registers the hooks and matchers again, for a runner that reuses the window between spec files. */
  rejoin?(): void;
}

const globals = globalThis as unknown as Bag & Record<symbol, Loaded | undefined>;
const KEY = Symbol.for('moxkit');

export const findLoaded = (): Loaded | undefined => globals[KEY];

export function markLoaded(loaded: Loaded): void {
  globals[KEY] = loaded;
}

export const LOAD_ORDER =
  'The order is Jasmine or Mocha, angular, angular-mocks, moxkit, and then your files. ' +
  "With frameworks: ['jasmine', 'moxkit'] and the plugin 'moxkit/karma', that is done for you.";

export function secondLoad(entry: string): string | undefined {
  const first = findLoaded()?.entry;
  return first && `it is loaded twice: as ${first}, and then as ${entry}. Load it once.`;
}

/** The reason why moxkit can't start in this window, if there is one. */
export function faultInLoadOrder(entry: string): string | undefined {
  const twice = secondLoad(entry);
  if (twice) return twice;
  const loaded = globals.angular as Partial<typeof angular> | undefined;
  if (!loaded?.module) return `angular must be loaded before moxkit. ${LOAD_ORDER}`;
  if (!loaded.mock)
    return `angular-mocks must be loaded after angular and before moxkit. ${LOAD_ORDER}`;
  if (!loaded.mock.module)
    return `angular-mocks was loaded before ${globals.jasmine ? 'Jasmine' : 'Mocha'}. ${LOAD_ORDER}`;
  return undefined;
}

/**
 * Reports a fault in the set-up. Under Karma this stops the run, so that the message isn't buried under one
 * failure for each spec.
 */
export function stopWith(fault: string): void {
  const karma = globals.__karma__ as { error?(message: string): void } | undefined;
  if (karma?.error) karma.error(`moxkit: ${fault}`);
  else throw new Error(`moxkit: ${fault}`);
}
