import {
  isFunction,
  isObject,
  isPlainObject,
  noop,
  tagOf,
  type Bag,
  type Callable,
} from '../../core/objects';
import type { Provide } from '../../core/types';
import { areSideEffectsBlocked } from '../../runner/sideEffects/withSideEffectsBlocked';
import { runner } from '../../runner/runner';
import { membersOf } from '../members';
import { namedPairs } from '../modules/queues';

const EMITTER_METHOD =
  /^\$?(on|once|off|emit|trigger|fire|publish|broadcast|subscribe|listen|dispatch|(add|remove|prepend)\w*Listeners?)$/;

/**
 * Wraps a callback so that it runs only while the sandbox injector's code is running. Otherwise an object
 * that the specs also use could store the callback, and call it during a spec.
 */
const onlyInSandbox = (value: unknown): unknown =>
  isFunction(value)
    ? new Proxy(value, {
        apply: (target, self, args: unknown[]) =>
          areSideEffectsBlocked() ? target.apply(self, args) : undefined,
      })
    : value;

/**
 * Wraps a method of a `.constant()` or `.value()` object for the sandbox injector. Copying the object doesn't
 * copy the method's closure, which the specs still share. So event methods such as `on` and `emit` are
 * disabled, and a callback passed to any other method runs only in the sandbox.
 */
function detached(fn: Callable, key: string, self?: object): Callable {
  if (runner.isSpy(fn)) return () => undefined;
  const isEmitting = EMITTER_METHOD.test(key);
  return new Proxy(fn, {
    apply: (target, given, args: unknown[]) =>
      isEmitting
        ? Object.assign(() => undefined, { unsubscribe: noop, [key]: noop })
        : target.apply(self ?? given, args.map(onlyInSandbox)),
  });
}

const hasPrivateFields = (object: object): boolean => /\.#\w/.test(String(object.constructor));

/**
 * Copies a constant or a value, so that the sandbox doesn't change the original that the specs use. Objects
 * and arrays are copied deeply, and a `Map` or `Set` shallowly. Other types, such as a `Date` or a function,
 * aren't copied. A spy is replaced by a function that does nothing.
 */
export function copyForSandbox(value: unknown, seen = new Map<unknown, unknown>()): unknown {
  if (runner.isSpy(value)) return () => undefined;
  if (!isObject(value) || value === (window as unknown)) return value;
  if (seen.has(value)) return seen.get(value);
  const tag = tagOf(value);
  if (tag === 'Map') return new Map(value as unknown as Map<unknown, unknown>);
  if (tag === 'Set') return new Set(value as unknown as Set<unknown>);
  if (tag !== 'Object' && tag !== 'Array') return value;

  const copy = Array.isArray(value)
    ? []
    : (Object.create(Object.getPrototypeOf(value) as object) as Bag);
  seen.set(value, copy);
  const isInstance = tag === 'Object' && !isPlainObject(value);
  const self = isInstance && hasPrivateFields(value) ? value : undefined;
  for (const [key, property] of Object.entries(Object.getOwnPropertyDescriptors(value))) {
    const own: unknown = property.value;
    if ('value' in property)
      property.value = isFunction(own) ? detached(own, key, self) : copyForSandbox(own, seen);
    Object.defineProperty(copy, key, property);
  }
  for (const { key, value: method, enumerable } of isInstance ? membersOf(copy) : []) {
    if (!isFunction(method) || Object.getOwnPropertyDescriptor(copy, key)) continue;
    const property = { value: detached(method, key, self), enumerable };
    Object.defineProperty(copy, key, { ...property, writable: true, configurable: true });
  }
  return copy;
}

/** The mock values given to `mockConstants`, by constant name. */
export type Constants = ReadonlyMap<string, unknown>;

/**
 * Makes `$provide` register copies of values and constants, because the originals are shared with every other
 * injector.
 */
export function registerCopies($provide: Provide & Bag, constants: Constants): void {
  for (const recipe of ['value', 'constant']) {
    const register = $provide[recipe] as Callable;
    $provide[recipe] = (key: unknown, value: unknown) =>
      namedPairs(key, value).forEach(([name, one]) => {
        const isMocked = recipe === 'constant' && constants.has(name);
        register(name, copyForSandbox(isMocked ? constants.get(name) : one));
      });
  }
  for (const [name, value] of constants) $provide.constant(name, value);
}
