import { defineValue, getOrCreate } from '../../core/objects';
import { createUser } from './createUser';
import { bindQuery, QUERY_NAMES } from './queries';
import type { Interactive, User } from './types';

const roots = new WeakMap<object, () => Element>();
const users = new WeakMap<() => Element, User>();

const userOf = (root: () => Element): User =>
  getOrCreate(users, root, () => createUser('view.user', root));

/** The names that a view gains. A spec may replace one with its own member. */
export const INTERACTIVE_NAMES = [...QUERY_NAMES, 'user'];

// One set of getters for all views, so that a view pays only for what it uses.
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

/** Gives a view the queries and a user. They look in `container`, so they find the view's own root too. */
export function makeInteractive<E extends object>(element: E, container: Element): E & Interactive {
  roots.set(element, () => container);
  return Object.defineProperties(element, MEMBERS) as E & Interactive;
}
