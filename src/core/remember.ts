import { hasOwn, isPlainObject } from './objects';

/**
 * Takes a snapshot of an object's own properties, without calling getters. Returns a function that restores
 * the properties. With `deep`, nested plain objects and arrays are included.
 */
export function remember(root: object, deep = false): () => void {
  const saved = new Map<object, PropertyDescriptorMap>();
  const waiting = [root];
  for (let object = waiting.pop(); object; object = waiting.pop()) {
    if (saved.has(object)) continue;
    const properties: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(object);
    saved.set(object, properties);
    if (!deep) break;
    for (const { value } of Object.values(properties)) {
      if (isPlainObject(value) || Array.isArray(value)) waiting.push(value);
    }
  }
  return () => {
    for (const [object, properties] of saved) {
      for (const key of Object.getOwnPropertyNames(object)) {
        if (!hasOwn(properties, key)) Reflect.deleteProperty(object, key);
      }
      for (const [key, property] of Object.entries(properties)) {
        Reflect.defineProperty(object, key, property);
      }
    }
  };
}
