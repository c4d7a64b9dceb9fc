/** Any function, whatever it takes. */
export type AnyFunction = (...args: never[]) => unknown;
/**
 * A function that can be called with any arguments. `AnyFunction` accepts more functions, but can't be called
 * with arguments.
 */
export type Callable = (this: unknown, ...args: unknown[]) => unknown;
export type Bag = Record<string, unknown>;

export const noop = (): void => undefined;

export const hasOwn = (object: object, key: PropertyKey): boolean =>
  Object.prototype.hasOwnProperty.call(object, key);

export const isFunction = (value: unknown): value is Callable => typeof value === 'function';

export const isObject = (value: unknown): value is Bag =>
  typeof value === 'object' && value !== null;

/** Whether a value can have properties, that is, whether it is an object or a function. */
export const hasMembers = (value: unknown): value is Bag => isObject(value) || isFunction(value);

/** Whether a value is an object other than an array. */
export const isRecord = (value: unknown): value is Bag => isObject(value) && !Array.isArray(value);

/** Whether a value is a plain object, even if it comes from another realm such as an iframe. */
export function isPlainObject(value: unknown): value is Bag {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === null || prototype === Object.prototype) return tagOf(value) === 'Object';
  return Object.getPrototypeOf(prototype) === null && hasOwn(prototype as Bag, 'isPrototypeOf');
}

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  hasMembers(value) && isFunction(value.then);

/** Returns the tag that `Object.prototype.toString` gives a value, such as `Object`, `Date` or `Window`. */
export const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

export function defineValue(object: object, key: string, value: unknown, enumerable = true): void {
  Object.defineProperty(object, key, { value, enumerable, writable: true, configurable: true });
}

/**
 * Assigns a property. The key `__proto__` becomes an own property, as in `JSON.parse`, and doesn't change the
 * prototype.
 */
export function setOwn(object: Bag, key: string, value: unknown): void {
  if (key === '__proto__') defineValue(object, key, value);
  else object[key] = value;
}

export function assignOwn<T extends Bag>(target: T, source: Bag): T {
  for (const key of Object.keys(source)) setOwn(target, key, source[key]);
  return target;
}

export const getOwn = (object: Bag, key: string): unknown =>
  hasOwn(object, key) ? object[key] : undefined;

function overwrite(owner: object, key: string, enumerable: boolean, value: unknown): void {
  // The app may have frozen `owner` since the lazy property was defined. `Object.defineProperty` would throw
  // then, but `Reflect.defineProperty` doesn't.
  Reflect.defineProperty(owner, key, { value, enumerable, writable: true, configurable: true });
}

const lazyGetters = new WeakSet<object>();

/** Defines a property whose value is made when it is first read. */
export function defineLazy(
  object: object,
  key: string,
  create: () => unknown,
  enumerable = true,
): void {
  let made: { value: unknown } | undefined;
  const get = (): unknown => {
    if (!made) {
      made = { value: create() };
      overwrite(object, key, enumerable, made.value);
    }
    return made.value;
  };
  function set(this: object, value: unknown): void {
    overwrite(this, key, enumerable, value);
  }
  lazyGetters.add(get);
  Object.defineProperty(object, key, { enumerable, configurable: true, get, set });
}

/** Like `defineLazy`, but the property stays a getter so that it can be spied on. */
export function defineLazyAccessor(
  object: object,
  key: string,
  create: () => unknown,
  enumerable = true,
): void {
  let made: { value: unknown } | undefined;
  const get = (): unknown => (made ??= { value: create() }).value;
  lazyGetters.add(get);
  Object.defineProperty(object, key, {
    enumerable,
    configurable: true,
    get,
    set: (value: unknown) => (made = { value }),
  });
}

export const isLazy = (object: object, key: string): boolean =>
  lazyGetters.has(Object.getOwnPropertyDescriptor(object, key)?.get as object);

/** Replaces a property, and returns the function that puts it back as it was. */
export function replaceProperty(object: object, key: string, value: unknown): () => void {
  const before = Object.getOwnPropertyDescriptor(object, key);
  defineValue(object, key, value, before?.enumerable ?? !(key in object));
  return () => {
    if (before) Object.defineProperty(object, key, before);
    else Reflect.deleteProperty(object, key);
  };
}

/** Returns the map's value for `key`. If there is none, stores and returns the result of `create`. */
export function getOrCreate<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  create: () => NoInfer<V>,
): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create()));
  return value;
}

/** Patches a method so that each call first calls `listener` with the same arguments. */
export function callBefore(
  owner: object,
  method: string,
  listener: (...args: unknown[]) => void,
): void {
  const real = (owner as Bag)[method] as Callable;
  (owner as Bag)[method] = function (this: unknown, ...args: unknown[]) {
    listener(...args);
    return real.apply(this, args);
  };
}

/** A copy of TypeScript's built-in `NoInfer`, for projects that use a version before 5.4. */
export type NoInfer<T> = [T][T extends unknown ? 0 : never];

/** Memoises a function of one object in a WeakMap, so that the cache doesn't keep the object alive. */
export function memoizeWeakly<Key extends object, Value>(
  create: (key: Key) => Value,
): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => getOrCreate(values, key, () => create(key));
}
