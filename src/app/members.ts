import {
  hasOwn,
  isFunction,
  isLazy,
  isPlainObject,
  type Bag,
  type Callable,
} from '../core/objects';

export interface Member {
  key: string;
  enumerable: boolean;
  isAccessor: boolean;
  isMethod: boolean;
  /** `undefined` for an accessor. */
  value: unknown;
}

/** Services that are functions, such as `$http`. A class that stores one hasn't gained a method. */
export const injectedFunctions = new WeakSet<object>();

const FUNCTION_PARTS = new Set(['length', 'name', 'prototype', 'arguments', 'caller']);

/** `Object.prototype`, `Function.prototype` or `Array.prototype`, of any realm. */
const isBuiltInBase = (prototype: object): boolean =>
  hasOwn(prototype, 'isPrototypeOf') ||
  (isFunction(prototype) && hasOwn(prototype, 'apply') && !hasOwn(prototype, 'prototype')) ||
  (Array.isArray(prototype) && hasOwn(prototype, 'push'));

const isClassInstance = (object: object): boolean =>
  !isFunction(object) &&
  !isPlainObject(object) &&
  hasMethods(Object.getPrototypeOf(object) as object);

/** An object's own and inherited properties, enumerable or not. No getter is called. */
export function membersOf(object: object): Member[] {
  const members = new Map<string, Member>();
  let owner: object | null = object;
  do {
    for (const key of Object.getOwnPropertyNames(owner)) {
      if (key === 'constructor' || members.has(key)) continue;
      if (isFunction(owner) && FUNCTION_PARTS.has(key)) continue;
      const property = Object.getOwnPropertyDescriptor(owner, key) ?? {};
      const { enumerable = false, value } = property as { enumerable?: boolean; value?: unknown };
      const isMethod =
        isFunction(value) && !(injectedFunctions.has(value) && isClassInstance(object));
      members.set(key, { key, enumerable, value, isMethod, isAccessor: !('value' in property) });
    }
    owner = Object.getPrototypeOf(owner) as object | null;
  } while (owner && !isBuiltInBase(owner));
  return [...members.values()];
}

export const prototypeOf = (fn: Callable): object => (fn.prototype as object | undefined) ?? {};

export const hasMethods = (object: object): boolean =>
  membersOf(object).some(({ isMethod }) => isMethod);

export const DEFAULT_ACTIONS = ['get', 'query', 'save', 'remove', 'delete'];

export const isAction = (resource: Callable, name: string): boolean =>
  isFunction((resource as unknown as Bag)[name]) &&
  isFunction((prototypeOf(resource) as Bag)[`$${name}`]);

/** A class made by `$resource`, told by its shape: its name is lost when an app is minified. */
export const isResource = (value: Callable): boolean =>
  DEFAULT_ACTIONS.every((name) => isAction(value, name));

/** An own or inherited value. A getter is not called, and counts as `undefined`. */
export function memberOf(object: object, key: string): unknown {
  for (
    let owner: object | null = object;
    owner;
    owner = Object.getPrototypeOf(owner) as object | null
  ) {
    const property = Object.getOwnPropertyDescriptor(owner, key);
    if (property) return isLazy(owner, key) ? (object as Bag)[key] : property.value;
  }
  return undefined;
}
