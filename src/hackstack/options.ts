import { isDuration, type LatencyOptions } from '../backend/latency';
import { moxError, requireFunction, requireOptions, wrongArgument } from '../core/errors';
import type { Bag } from '../core/objects';

export interface HackstackOptions<Item = Bag> extends Partial<LatencyOptions> {
  /**
   * For `hackstack.wrap`: if the template object and the server's response both have a field, the template's
   * value is used.
   */
  priorityMock?: boolean;
  /**
   * For `mock`: takes the id that was passed to `get`, `update` or `remove`, and returns a predicate that
   * finds the item.
   */
  makeCompareFn?(key: unknown): (item: Item) => unknown;
}

export const DEFAULT_OPTIONS = { minTime: 0, maxTime: 2000, absoluteTime: null };

const TIMES = Object.keys(DEFAULT_OPTIONS);

export function checkOptions(call: string, given: unknown = {}): HackstackOptions {
  const all = requireOptions(call, given, [...TIMES, 'priorityMock', 'makeCompareFn']);
  const options = Object.fromEntries(
    Object.entries(all).filter(([, value]) => value !== undefined),
  );
  for (const key of TIMES) {
    const isUnset = !(key in options) || (key === 'absoluteTime' && options[key] === null);
    if (!isUnset && !isDuration(options[key])) {
      throw wrongArgument(call, `milliseconds, 0 or more, for ${key}`, options[key]);
    }
  }
  if (options.makeCompareFn)
    requireFunction(call, options.makeCompareFn, 'a function as makeCompareFn');
  const { minTime = 0, maxTime = Infinity } = options as HackstackOptions;
  if (minTime > maxTime)
    throw moxError(call, `minTime (${minTime}) is more than maxTime (${maxTime}).`);
  return options;
}
