import { defineValue, type Bag } from '../core/objects';

const STATE = ['$promise', '$resolved', '$cancelRequest'];

/** Maps each prototype that `carry` has inserted to the object's original prototype. */
const bases = new WeakMap<object, object>();

/**
 * Stores `state` on a new prototype of `target`. Setting a value swaps in another new prototype, so that
 * copies from `angular.copy`, which share the old prototype, are unaffected.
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
 * Hides `$promise`, `$resolved` and `$cancelRequest`, so that `toEqual` finds a resource's result equal to
 * its data. On an instance they move to the prototype, where `angular.copy` keeps them. On a list they become
 * non-enumerable.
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
