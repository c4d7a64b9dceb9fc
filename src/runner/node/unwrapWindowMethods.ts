import { defineValue, isFunction, type Bag } from '../../core/objects';

/**
 * Turns Vitest's getters for `alert`, `open` and the like into plain properties. moxkit doesn't call getters
 * when it builds a mock, so a mock of `$window` would otherwise lack these methods.
 */
export function unwrapWindowMethods(): void {
  const globals = globalThis as unknown as Bag & { jsdom?: { window: object } };
  const real = Object.getOwnPropertyDescriptors(
    globals.jsdom?.window ?? {},
  ) as PropertyDescriptorMap;
  for (const [key, { value }] of Object.entries(real)) {
    const own = Object.getOwnPropertyDescriptor(globals, key);
    if (isFunction(value) && /^[a-z]/.test(key) && own?.get && own.configurable) {
      defineValue(globals, key, globals[key], own.enumerable);
    }
  }
}
