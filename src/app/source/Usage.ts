import { getOrCreate } from '../../core/objects';
import { CHAINING } from './Flow';
import { CALLED } from './uses';

/** What code does with a value: the members that it reads, and what it does with each of those. */
export class Usage {
  /** A call is the member `CALLED`. */
  readonly members = new Map<string, Usage>();

  constructor(paths: string[][] = []) {
    for (const path of paths) this.at(path);
  }

  /** Notes a path of keys, and returns the usage at its end. */
  at(path: string[]): Usage {
    return path.reduce<Usage>(
      (usage, key) => getOrCreate(usage.members, key, () => new Usage()),
      this,
    );
  }

  /** What is done with the result, if the value is called. */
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

  /** The kind of value that this usage requires. A `length` alone doesn't decide it. */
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
