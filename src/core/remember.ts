import { hasOwn, isPlainObject } from './objects';

/**
 * Records an object's own properties without calling getters, and returns the function that restores them.
 * With `deep`, it also covers nested plain objects and arrays.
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
