import { getOrCreate } from '../../core/objects';
import { CHAINING } from './Flow';
import { CALLED } from './uses';

/**
 * A tree that describes how code uses a value. For `value.user.name`, the root has a child `user`, which has
 * a child `name`.
 */
export class Usage {
  /** The usage of each property. A call of the value is stored under the key `CALLED`. */
  readonly members = new Map<string, Usage>();

  constructor(paths: string[][] = []) {
    for (const path of paths) this.at(path);
  }

  /** Adds a path such as `['user', 'name']` to the tree, and returns the node at its end. */
  at(path: string[]): Usage {
    return path.reduce<Usage>(
      (usage, key) => getOrCreate(usage.members, key, () => new Usage()),
      this,
    );
  }

  /** How the return value is used, if the value is called. */
  get result(): Usage | undefined {
    return this.members.get(CALLED);
  }

  get methods(): string[] {
    return [...this.members].flatMap(([key, { result }]) => (result && key !== CALLED ? key : []));
  }

  /** The usage of each item that is read by its index. */
  get items(): [number, Usage][] {
    return [...this.members].flatMap(([key, usage]): [number, Usage][] =>
      /^\d+$/.test(key) ? [[Number(key), usage]] : [],
    );
  }

  /**
   * Guesses the value's type from its usage: a call of `.then()` means a promise, for example. Reading
   * `.length` doesn't make it a list.
   */
  get kind(): 'function' | 'promise' | 'resource' | 'list' | 'text' | 'object' | 'any' {
    const methods = this.methods.filter((key) => !(key in {}));
    const fits = (type: object): boolean =>
      methods.length > 0 && methods.every((key) => key in type);
    if (this.result) return 'function';
    if (methods.some((key) => [...CHAINING, 'success'].includes(key))) return 'promise';
    if (fits([])) return 'list';
    if (fits(String.prototype)) return 'text';
    if (this.members.has('$promise')) return 'resource';
    return this.members.size > 0 ? 'object' : 'any';
  }
}
