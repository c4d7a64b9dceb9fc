import type { IPromise } from 'angular';
import { reject, unresolvedPromise } from './promises';
import { service } from '../runner/specInjector';

/** A fake that gives each call a new promise. */
export type PromiseFake<T> = (...args: unknown[]) => IPromise<T>;

/**
 * The promises that `resolves` and `rejects` have made. `isList` says whether the value is an array, and
 * `isBareReason` that a rejection's reason is a primitive or frozen.
 */
export const answerPromises = new WeakMap<object, { isList?: boolean; isBareReason?: boolean }>();

const answers = new WeakSet<object>();

/** Whether `resolves` or `rejects` has made this. */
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
 * A result for `setupResults` or `callFake`. A `$resource` action is filled with it at the next digest.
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

/** The same as `resolves`, for a failure. */
export function rejects(reason?: unknown): PromiseFake<never> {
  return known(() => noted(reject(reason), undefined, !Object.isExtensible(reason)));
}

export const neverAnswers: PromiseFake<never> = () => noted(unresolvedPromise());
