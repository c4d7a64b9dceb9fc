/** The names of each mock's methods, so that they can be listed without making their spies. */
export const methodNames = new WeakMap<object, string[]>();
