import { isFunction, isThenable } from '../core/objects';
import { show } from '../core/show';
import {
  describeOutcome,
  isExpectedResult,
  isNativePromise,
  promiseOf,
  watchOutcome,
} from '../async/outcome';
import { digest } from '../async/digest';
import type { Matcher } from '../runner/runner';
import { service } from '../runner/specInjector';
import { result, unusable } from './result';

export const toBePromise: Matcher = (_equals, actual) =>
  result(isThenable(actual), show(actual), 'be a promise');

function settlesAs(name: string, state: 'resolved' | 'rejected', takesValue: boolean): Matcher {
  return (equals, actual, ...args) => {
    const promise = promiseOf(actual);
    if (!promise) return unusable(name, `expected a promise, but got ${show(actual)}.`);
    if (isNativePromise(promise)) {
      return unusable(
        name,
        "a digest can't settle a native promise. Use `await mox.settle(promise)`.",
      );
    }
    if (!takesValue && args.length > 0) {
      return unusable(name, `it takes no argument. Did you mean ${name}With?`);
    }
    const outcome = watchOutcome(promise);
    digest(name, service(name, '$rootScope'));

    const [expected] = args;
    const pass =
      outcome.state === state && (!takesValue || isExpectedResult(equals, outcome.value, expected));
    const value = isFunction(expected) ? 'what the function accepts' : show(expected);
    const claim = `be ${state}${takesValue ? ` with ${value}` : ''}`;
    return result(pass, 'the promise', claim, describeOutcome(outcome));
  };
}

const family = (name: string, state: 'resolved' | 'rejected'): Record<string, Matcher> => ({
  [name]: settlesAs(name, state, false),
  [`${name}With`]: settlesAs(`${name}With`, state, true),
});

export const settlingMatchers: Record<string, Matcher> = {
  ...family('toResolve', 'resolved'),
  ...family('toHaveBeenResolved', 'resolved'),
  ...family('toReject', 'rejected'),
  ...family('toHaveBeenRejected', 'rejected'),
};
