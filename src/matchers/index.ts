import type { Matcher } from '../runner/runner';
import { toContainIsolateScope } from './elementMatchers';
import { settlingMatchers, toBePromise } from './promiseMatchers';
import { toHaveQueryParams } from './toHaveQueryParams';

export const matchers: Record<string, Matcher> = {
  toBePromise,
  ...settlingMatchers,
  toHaveQueryParams,
  toContainIsolateScope,
};

interface WithValue<R> {
  /** The function gets the result. It fails by throwing, or by returning `false`. */
  <Value>(check: (value: Value) => unknown): R;
  (expected: unknown): R;
}

/** The matchers, for a runner's declarations to extend. */
export interface MoxMatchers<R = void> {
  toBePromise(): R;
  /** Runs a digest, and expects the promise to be resolved. A pending promise fails. */
  toResolve(): R;
  toResolveWith: WithValue<R>;
  toReject(): R;
  toRejectWith: WithValue<R>;
  toHaveBeenResolved(): R;
  toHaveBeenResolvedWith: WithValue<R>;
  toHaveBeenRejected(): R;
  toHaveBeenRejectedWith: WithValue<R>;
  /** The URL has these parameters; if `strict`, no others. */
  toHaveQueryParams(params: object, strict?: boolean): R;
  /** The element's isolate scope, or its component's controller, has these values. */
  toContainIsolateScope(values: object): R;
  toExist(): R;
  toHaveLength(length: number): R;
  /** Compares with the trimmed text. */
  toHaveText(text: string | number | object): R;
  toHaveAttr(name: string, value?: string | number | object): R;
}
