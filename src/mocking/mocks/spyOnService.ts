import {
  defineValue,
  hasOwn,
  isFunction,
  isObject,
  isPlainObject,
  tagOf,
  type Bag,
} from '../../core/objects';
import { remember } from '../../core/remember';
import { runner } from '../../runner/runner';
import { state } from '../../runner/specState';
import { hasMethods, membersOf, type Member } from './members';
import { mockFunction, spyOnMembers } from './mockFunction';
import type { MockStyle } from './MockStyle';

/** Services that are functions, such as `$http`. A class that stores one hasn't gained a method. */
export const injectedFunctions = new WeakSet<object>();

const overRealService: MockStyle = {
  createSpy: (label, original) => runner.createSpy(label, original),
  addData(mock, real, { key, enumerable, isAccessor, value }) {
    if (!isAccessor) return defineValue(mock, key, value, enumerable);
    Object.defineProperty(mock, key, {
      enumerable,
      configurable: true,
      get: () => (real as Bag)[key],
      set: (next: unknown) => defineValue(mock, key, next, enumerable),
    });
  },
};

/**
 * Puts spies on a real service. `isLasting` says that it outlives the injector, as a `.value()`
 * does, so that the data inside it is restored too.
 */
export function spyOnService(real: unknown, name: string, isLasting: boolean): unknown {
  if (isFunction(real)) return mockFunction(real, name, overRealService);
  if (!isObject(real)) return real;

  const members = withoutDependencies(real, membersOf(real));
  if (!canChangeInPlace(real, members)) {
    const standIn = tagOf(real) === 'Object' ? (Object.create(real) as Bag) : {};
    spyOnMembers(standIn, real, name, overRealService, members);
    return standIn;
  }
  state.shared.onEnd(remember(real, isLasting));
  spyOnMembers(real, real, name, overRealService, members);
  return real;
}

function withoutDependencies(real: Bag, members: Member[]): Member[] {
  const isInjected = ({ value }: Member): boolean => injectedFunctions.has(value as object);
  const storesDependencies =
    members.some(isInjected) &&
    !isPlainObject(real) &&
    hasMethods(Object.getPrototypeOf(real) as object);
  return storesDependencies ? members.filter((member) => !isInjected(member)) : members;
}

/** Frozen objects refuse spies, and the browser's own (`window`, `localStorage`) must not get any. */
function canChangeInPlace(real: Bag, members: Member[]): boolean {
  const isOrdinary =
    Array.isArray(real) || (tagOf(real) === 'Object' && real !== (window as unknown));
  const isFixed = ({ key, value }: Member): boolean =>
    isFunction(value) &&
    hasOwn(real, key) &&
    !Object.getOwnPropertyDescriptor(real, key)?.configurable;
  return isOrdinary && Object.isExtensible(real) && !members.some(isFixed);
}
