import isEqualWith from 'lodash-es/isEqualWith';
import { host } from './host';
import { hasMembers, isFunction } from './objects';

/** Whether a value is an asymmetric matcher, such as `jasmine.any(Number)` or `sinon.match.string`. */
export const isMatcher = (value: unknown): boolean =>
  hasMembers(value) &&
  (isFunction(value.asymmetricMatch) || [value.test, value.and, value.or].every(isFunction));

/** Compares deeply. `expected` may contain asymmetric matchers, such as `jasmine.any(Number)`, at any depth. */
export const matches = (actual: unknown, expected: unknown): boolean =>
  isEqualWith(actual, expected, (one: unknown, wanted: unknown) =>
    isMatcher(wanted) ? host.equals(one, wanted) : undefined,
  );
