import { defineValue, type Bag } from '../core/objects';

const STATE = ['$promise', '$resolved', '$cancelRequest'];

/** Maps each prototype that `carry` has inserted to the object's original prototype. */
const bases = new WeakMap<object, object>();

/**
 * Gives `target` a new prototype, with a getter and a setter for each key of `state`. Setting one of those
 * keys replaces the object's prototype again instead of changing it, because copies made by `angular.copy`
 * share the prototype and must keep their values.
 */
function carry(target: object, state: Bag): void {
  const prototype = Object.getPrototypeOf(target) as object;
  const base = bases.get(prototype) ?? prototype;
  const carrier = Object.create(base) as object;
  bases.set(carrier, base);
  for (const [key, value] of Object.entries(state))
    Object.defineProperty(carrier, key, {
      get: () => value,
      set(this: object, next: unknown) {
        carry(this, { ...state, [key]: next });
      },
    });
  Object.setPrototypeOf(target, carrier);
}

/**
 * Hides `$promise`, `$resolved` and `$cancelRequest` from `toEqual`, so that a `$resource` result equals its
 * plain data. On an array they become non-enumerable. On an object they move to the prototype, so that copies
 * made by `angular.copy` still have them.
 */
export function hideState<T extends object>(target: T): T {
  const state = Object.fromEntries(
    STATE.filter((key) => key in target).map((key) => [key, (target as Bag)[key]]),
  );
  for (const [key, value] of Object.entries(state))
    if (Array.isArray(target)) defineValue(target, key, value, false);
    else delete (target as Bag)[key];
  if (!Array.isArray(target)) carry(target, state);
  return target;
}
