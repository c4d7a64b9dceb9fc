import { defineValue, isFunction, type Bag } from '../../core/objects';

/**
 * Turns Vitest's getters for `alert`, `open` and the like into plain properties. moxkit calls no getter, so a
 * mock of `$window` would otherwise lack them.
 */
export function unwrapWindowMethods(): void {
  const page = globalThis as unknown as Bag & { jsdom?: { window: object } };
  const real = Object.getOwnPropertyDescriptors(page.jsdom?.window ?? {}) as PropertyDescriptorMap;
  for (const [key, { value }] of Object.entries(real)) {
    const own = Object.getOwnPropertyDescriptor(page, key);
    if (isFunction(value) && /^[a-z]/.test(key) && own?.get && own.configurable) {
      defineValue(page, key, page[key], own.enumerable);
    }
  }
}
