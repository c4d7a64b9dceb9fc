import once from 'lodash-es/once';
import { isFunction, type Bag } from '../../core/objects';
import { state } from '../specState';

/** A handler property such as `onresize` that has been assigned, with its previous value. */
export interface WrittenHandler {
  target: Bag;
  key: string;
  before: unknown;
}

const writtenHandlers = (): WrittenHandler[] => [];

function wrapSetter(target: Bag, owner: object, key: string): void {
  const property = Object.getOwnPropertyDescriptor(owner, key);
  const set = property?.set;
  if (!set) return;
  Reflect.defineProperty(owner, key, {
    // The whole descriptor is copied, because on the global object of Node's `vm`, redefining only the setter
    // would remove the getter.
    ...property,
    set(this: unknown, value: unknown) {
      const written = state.shared.peek(writtenHandlers);
      const isTarget = owner === target || this === target;
      if (isTarget && !written?.some((one) => one.target === target && one.key === key))
        written?.push({ target, key, before: target[key] });
      set.call(this, value);
    },
  });
}

/**
 * Permanently wraps the setters of `onclick`, `onresize` and the like, to track assignments. The alternative
 * is to read 200 or more such properties for each spec, which takes about 8% of the spec's time.
 */
const wrapSetters = once((targets: object[]): void => {
  for (const target of targets)
    for (let owner = target; owner; owner = Object.getPrototypeOf(owner) as object)
      for (const key of Object.keys(owner).filter((one) => /^on[a-z]+$/.test(one)))
        wrapSetter(target as Bag, owner, key);
});

/**
 * Tracks assignments to properties such as `onresize` until the injector is discarded. The returned function
 * lists the properties that have changed.
 */
export function watchHandlerProperties(targets: object[]): () => WrittenHandler[] {
  wrapSetters(targets);
  const written = state.shared.value(writtenHandlers);
  return () =>
    written.filter(({ target, key, before }) => target[key] !== before && isFunction(target[key]));
}
