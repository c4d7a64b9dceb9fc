import { isMatcher } from './matches';
import { hasOwn, isThenable, setOwn, tagOf, type Bag } from './objects';

const TOO_DEEP = Symbol('too deep');
const DEEPEST_WITHOUT_CYCLE = 100;

/**
 * A deep copy that keeps prototypes, Dates and a `__proto__` key. `angular.copy` loses that key,
 * and its time grows with the square of a list's length.
 */
export function copyData<T>(value: T): T {
  try {
    return copy(value, 0) as T;
  } catch (error) {
    if (error !== TOO_DEEP) throw error;
    // Only data that may be circular is copied again with a map of visited objects, which is slower.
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
