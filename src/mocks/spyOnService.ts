import { defineValue, hasOwn, isFunction, isObject, tagOf, type Bag } from '../core/objects';
import { remember } from '../core/remember';
import { runner } from '../runner/runner';
import { state } from '../runner/specState';
import { membersOf, type Member } from '../app/members';
import { mockFunction, spyOnMembers } from './mockFunction';
import type { MockStyle } from './MockStyle';
import { createSpy } from './spies';
import { addOwnWindowParts } from './windowParts';

const overRealService: MockStyle = {
  createSpy,
  membersOf,
  addData(mock, real, { key, enumerable, isAccessor, value }) {
    if (!isAccessor) return defineValue(mock, key, value, enumerable);
    let given: { value: unknown } | undefined;
    Object.defineProperty(mock, key, {
      enumerable,
      configurable: true,
      get: () => (given ? given.value : (real as Bag)[key]),
      set: (next: unknown) => (given = { value: next }),
    });
  },
};

/**
 * Replaces a real service's methods with spies. The object is restored when the injector is discarded. Pass
 * `isLasting` to restore its nested data too, which is needed if all specs share the object, as with a
 * `.value()`.
 */
export function spyOnService(real: unknown, name: string, isLasting: boolean): unknown {
  if (isFunction(real)) return mockFunction(real, name, overRealService);
  if (!isObject(real)) return real;

  // A method that is already a spy is left alone. That happens if one object is registered under two service
  // names.
  const members = membersOf(real).map((member) =>
    runner.isSpy(member.value) ? { ...member, isMethod: false } : member,
  );
  if (!canChangeInPlace(real, members)) {
    const standIn = tagOf(real) === 'Object' ? (Object.create(real) as Bag) : {};
    spyOnMembers(standIn, real, name, overRealService, members);
    return real === (window as unknown) ? addOwnWindowParts(standIn, name) : standIn;
  }
  state.shared.onEnd(remember(real, isLasting));
  spyOnMembers(real, real, name, overRealService, members);
  return real;
}

/**
 * Whether spies can be put on the real object itself. A frozen object can't take them, and on a browser
 * object such as `window` they would affect other code.
 */
function canChangeInPlace(real: Bag, members: Member[]): boolean {
  const isOrdinary =
    Array.isArray(real) || (tagOf(real) === 'Object' && real !== (window as unknown));
  const isFixed = ({ key, value }: Member): boolean =>
    isFunction(value) &&
    hasOwn(real, key) &&
    !Object.getOwnPropertyDescriptor(real, key)?.configurable;
  return isOrdinary && Object.isExtensible(real) && !members.some(isFixed);
}
