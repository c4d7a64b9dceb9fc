import { defineValue, type Bag } from '../core/objects';

const STATE = ['$promise', '$resolved', '$cancelRequest'];

/** Maps each inserted prototype, which holds hidden state, to the original prototype. */
const bases = new WeakMap<object, object>();

/** Inserts a new prototype for each change, so that a copy keeps the state that it was made with. */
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
 * Hides `$promise` and the like, so that a resource's result equals its data. An instance has them on its
 * prototype, where `angular.copy` keeps them. A copied list loses them, as a real one does.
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
