import type { IPromise } from 'angular';
import { reject, unresolvedPromise } from './promises';
import { service } from '../runner/specInjector';

/** A spy implementation that returns a new promise for each call. */
export type PromiseFake<T> = (...args: unknown[]) => IPromise<T>;

/**
 * The promises that `mox.resolves` and `mox.rejects` have made. `isList` is true if the resolved value is an
 * array. `isBareReason` is true if the rejection reason is a primitive or a frozen object.
 */
export const answerPromises = new WeakMap<object, { isList?: boolean; isBareReason?: boolean }>();

const answers = new WeakSet<object>();

/** Whether a value was returned by `mox.resolves` or `mox.rejects`. */
export const isAnswer = (value: unknown): value is PromiseFake<unknown> =>
  answers.has(value as object);

function known<T>(answer: PromiseFake<T>): PromiseFake<T> {
  answers.add(answer);
  return answer;
}

function noted<T>(promise: IPromise<T>, isList?: boolean, isBareReason?: boolean): IPromise<T> {
  answerPromises.set(promise, { isList, isBareReason });
  return promise;
}

/**
 * Makes a spy return a promise that resolves with `value`. Pass it to `setupResults` or `callFake`. For a
 * `$resource` action, the returned object is filled with `value` at the next digest.
 *
 * @example
 * mox.setupResults(() => ({ CartService: { load: mox.resolves([{ price: 3 }]) } }));
 */
export function resolves<T = undefined>(value?: T): PromiseFake<T> {
  return known(() =>
    noted(
      service('mox.resolves', '$q')<T>((resolve) => resolve(value as T)),
      value === undefined ? undefined : Array.isArray(value),
    ),
  );
}

/** Like `resolves`, but the promise is rejected with `reason`. */
export function rejects(reason?: unknown): PromiseFake<never> {
  return known(() => noted(reject(reason), undefined, !Object.isExtensible(reason)));
}

export const neverAnswers: PromiseFake<never> = () => noted(unresolvedPromise());
