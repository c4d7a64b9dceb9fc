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
  /**
   * `check` receives the promise's value or rejection reason. The matcher fails if `check` throws or returns
   * `false`.
   */
  <Value>(check: (value: Value) => unknown): R;
  (expected: unknown): R;
}

/** The types of moxkit's matchers. The declarations for Jasmine, Jest and Vitest extend this interface. */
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
  /** Expects the URL to have these query parameters. If `strict` is true, it must have no others. */
  toHaveQueryParams(params: object, strict?: boolean): R;
  /** Expects the element's isolate scope, or its component's controller, to have these values. */
  toContainIsolateScope(values: object): R;
  toExist(): R;
  toHaveLength(length: number): R;
  /**
   * Expects the element's trimmed text to equal a string or a number, or to contain a match for a RegExp. An
   * asymmetric matcher works too.
   */
  toHaveText(text: string | number | object): R;
  toHaveAttr(name: string, value?: string | number | object): R;
}
