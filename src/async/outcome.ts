import { hasMembers, isFunction, isObject, isThenable, type Bag } from '../core/objects';
import { show } from '../core/show';
import type { Equals } from '../runner/runner';

/** The status of a promise. It changes as the promise settles. */
export interface Outcome {
  state: 'pending' | 'resolved' | 'rejected';
  value?: unknown;
}

/** Returns the value itself if it is a promise, or the `$promise` of a `$resource` result. */
export function promiseOf(value: unknown): PromiseLike<unknown> | undefined {
  if (isThenable(value)) return value;
  return hasMembers(value) && isThenable(value.$promise) ? value.$promise : undefined;
}

/** Whether this is a native promise, which a digest can't settle. */
export const isNativePromise = (value: unknown): boolean =>
  isObject(value) && (value as Record<symbol, unknown>)[Symbol.toStringTag] === 'Promise';

export function watchOutcome(promise: PromiseLike<unknown>): Outcome {
  const outcome: Outcome = { state: 'pending' };
  promise.then(
    (value) => void Object.assign(outcome, { state: 'resolved', value }),
    (value: unknown) => void Object.assign(outcome, { state: 'rejected', value }),
  );
  return outcome;
}

export function describeOutcome({ state, value }: Outcome): string {
  return state === 'pending' ? 'it is still pending' : `it was ${state} with ${show(value)}`;
}

/** Converts a `$resource` instance, or a list of them, to plain data without `$promise` and the like. */
function dataOf(value: unknown): unknown {
  if (Array.isArray(value)) return Array.from(value, dataOf);
  if (!isObject(value) || !('$promise' in value || isFunction(value.$save))) return value;
  const data: Bag = { ...value };
  for (const key of ['$promise', '$resolved', '$cancelRequest']) delete data[key];
  return data;
}

/**
 * Compares a result with `expected`. If `expected` is a function, it is called with the result, and the check
 * passes unless it throws or returns `false`.
 */
export function isExpectedResult(equals: Equals, result: unknown, expected: unknown): boolean {
  if (isFunction(expected)) return expected(result) !== false;
  return equals(result, expected) || equals(dataOf(result), dataOf(expected));
}
