import { defineValue, getOrCreate } from '../../core/objects';
import { createUser } from './createUser';
import { bindQuery, QUERY_NAMES } from './queries';
import type { Interactive, User } from './types';

const roots = new WeakMap<object, () => Element>();
const users = new WeakMap<() => Element, User>();

const userOf = (root: () => Element): User =>
  getOrCreate(users, root, () => createUser('view.user', root));

/** The names of the members that `makeInteractive` adds to a view. A spec may overwrite them. */
export const INTERACTIVE_NAMES = [...QUERY_NAMES, 'user'];

// Each member is a getter, so that a query function such as `getByRole` is created only when a spec uses it. All
// views share these getters.
const MEMBERS: PropertyDescriptorMap = Object.fromEntries(
  INTERACTIVE_NAMES.map((name) => [
    name,
    {
      configurable: true,
      get(this: object) {
        const root = roots.get(this);
        return root && (name === 'user' ? userOf(root) : bindQuery(name, root));
      },
      set(this: object, value: unknown) {
        defineValue(this, name, value);
      },
    },
  ]),
);

/**
 * Adds `user` and Testing Library's queries, such as `getByRole`, to a view. The queries search `container`,
 * which is around the view, so they can also match the view's root element.
 */
export function makeInteractive<E extends object>(element: E, container: Element): E & Interactive {
  roots.set(element, () => container);
  return Object.defineProperties(element, MEMBERS) as E & Interactive;
}
