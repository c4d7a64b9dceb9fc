import {
  getOwn,
  hasMembers,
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
  /** This is undefined for an accessor, because getters are not called. */
  value: unknown;
}

/**
 * The services that are themselves functions, such as `$http`. `membersOf` uses this set to avoid mistaking
 * `this.$http = $http` for a method of a class instance.
 */
export const injectedFunctions = new WeakSet<object>();

const FUNCTION_PARTS = new Set(['length', 'name', 'prototype', 'arguments', 'caller']);

/** Whether this is `Object.prototype`, `Function.prototype` or `Array.prototype`, from any window. */
const isBuiltInBase = (prototype: object): boolean =>
  hasOwn(prototype, 'isPrototypeOf') ||
  (isFunction(prototype) && hasOwn(prototype, 'apply') && !hasOwn(prototype, 'prototype')) ||
  (Array.isArray(prototype) && hasOwn(prototype, 'push'));

const isClassInstance = (object: object): boolean =>
  !isFunction(object) &&
  !isPlainObject(object) &&
  hasMethods(Object.getPrototypeOf(object) as object);

/**
 * Lists an object's own and inherited properties, enumerable or not, without calling any getter. Built-in
 * members such as `constructor` are left out.
 */
export function membersOf(object: object): Member[] {
  const members = new Map<string, Member>();
  for (const owner of lineOf(object)) {
    for (const key of Object.getOwnPropertyNames(owner)) {
      if (key === 'constructor' || members.has(key)) continue;
      if (isFunction(owner) && FUNCTION_PARTS.has(key)) continue;
      const property = Object.getOwnPropertyDescriptor(owner, key) ?? {};
      const { enumerable = false, value } = property as { enumerable?: boolean; value?: unknown };
      const isMethod =
        isFunction(value) && !(injectedFunctions.has(value) && isClassInstance(object));
      members.set(key, { key, enumerable, value, isMethod, isAccessor: !('value' in property) });
    }
  }
  return [...members.values()];
}

export const prototypeOf = (fn: Callable): object => (fn.prototype as object | undefined) ?? {};

export const hasMethods = (object: object): boolean =>
  membersOf(object).some(({ isMethod }) => isMethod);

export const DEFAULT_ACTIONS = ['get', 'query', 'save', 'remove', 'delete'];

export const isAction = (resource: Callable, name: string): boolean =>
  isFunction((resource as unknown as Bag)[name]) &&
  isFunction((prototypeOf(resource) as Bag)[`$${name}`]);

/**
 * Whether `$resource` has made this class. The class is recognised by its methods, because a minifier removes
 * its name.
 */
export const isResource = (value: Callable): boolean =>
  DEFAULT_ACTIONS.every((name) => isAction(value, name));

/** An object and its prototypes, without built-in ones such as `Object.prototype`. */
export function lineOf(object: unknown): object[] {
  if (!hasMembers(object)) return [];
  const parent = Object.getPrototypeOf(object) as object | null;
  return [object, ...(parent && !isBuiltInBase(parent) ? lineOf(parent) : [])];
}

/** The class of an object and those that it extends, the most derived first. */
export const classesOf = (object: unknown): unknown[] =>
  lineOf(object).flatMap((one) => getOwn(one as Bag, 'constructor') ?? []);

/** The descriptor of an own or inherited property. */
export function propertyIn(object: object | null, key: string): PropertyDescriptor | undefined {
  if (!object) return undefined;
  if (isLazy(object, key)) return { value: (object as Bag)[key] };
  const own = Object.getOwnPropertyDescriptor(object, key);
  return own ?? propertyIn(Object.getPrototypeOf(object) as object | null, key);
}

/** The value of an own or inherited property. A getter is not called, and counts as `undefined`. */
export const memberOf = (object: object, key: string): unknown => propertyIn(object, key)?.value;
