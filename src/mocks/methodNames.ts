/**
 * Maps each mock to the names of its methods. Spies are created on first access, and this lets the methods be
 * listed without creating them.
 */
export const methodNames = new WeakMap<object, string[]>();
