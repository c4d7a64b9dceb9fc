import { isMatcher } from './matches';
import { hasOwn, isThenable, setOwn, tagOf, type Bag } from './objects';

const TOO_DEEP = Symbol('too deep');
const DEEPEST_WITHOUT_CYCLE = 100;

/**
 * Makes a deep copy that keeps prototypes, Dates and an own `__proto__` key. `angular.copy` isn't used,
 * because it loses `__proto__` keys and takes quadratic time on an array of objects.
 */
export function copyData<T>(value: T): T {
  try {
    return copy(value, 0) as T;
  } catch (error) {
    if (error !== TOO_DEEP) throw error;
    // Data this deep may be circular, so it is copied again with cycle detection. The first attempt skips
    // that detection for speed.
    return copy(value, 0, new Map()) as T;
  }
}

function copy(value: unknown, depth: number, seen?: Map<object, unknown>): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (seen?.has(value)) return seen.get(value);
  if (!seen && depth > DEEPEST_WITHOUT_CYCLE) throw TOO_DEEP;

  if (Array.isArray(value)) {
    const list: unknown[] = [];
    seen?.set(value, list);
    for (const item of value) list.push(copy(item, depth + 1, seen));
    return list;
  }

  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype !== Object.prototype) {
    const inner = (item: unknown): unknown => copy(item, depth + 1, seen);
    const tag = tagOf(value);
    if (tag === 'Date') return new Date((value as Date).getTime());
    if (tag === 'Set') return new Set([...(value as Set<unknown>)].map(inner));
    if (tag === 'Map') return new Map(inner([...(value as Map<unknown, unknown>)]) as []);
    if (tag !== 'Object' || isThenable(value) || isMatcher(value)) return value;
  }
  const object = prototype === Object.prototype ? {} : (Object.create(prototype) as Bag);
  seen?.set(value, object);
  for (const key in value) {
    if (!hasOwn(value, key)) continue;
    const item = (value as Bag)[key];
    setOwn(object, key, typeof item === 'object' ? copy(item, depth + 1, seen) : item);
  }
  return object;
}
