import { isMatcher, matches } from '../core/matches';
import { getOwn, isObject, type Bag } from '../core/objects';
import { Originals } from './Originals';

export type Id = string | number;

export const isId = (value: unknown): value is Id =>
  (typeof value === 'string' && value !== '') || Number.isFinite(value);

/** Reads an item's field. Members that every object inherits, such as `constructor`, don't count. */
export const fieldOf = (item: Bag, key: string): unknown =>
  key in Object.prototype ? getOwn(item, key) : item[key];

/** Whether the item has every field of `match`, with an equal value. */
export const hasFields = (item: Bag, match: Bag, idKey = 'id'): boolean =>
  isObject(item) &&
  Object.entries(match).every(([key, wanted]) => {
    const value = fieldOf(item, key);
    return key === idKey && isId(value) && !isMatcher(wanted)
      ? String(value) === String(wanted)
      : matches(value, wanted);
  });

/**
 * Converts an id to a map key, so that `7` and `'7'` are the same key. Only positive integers become numbers:
 * `'07'` stays a string.
 */
function keyOf(id: unknown): Id {
  const text = String(id);
  return /^[1-9]\d{0,14}$/.test(text) ? Number(text) : text;
}

/** An ordered list of items with constant-time lookup by id. `1` and `'1'` are the same id. */
export class Table {
  private rows = new Map<Id | symbol, Bag>();
  /** An upper bound on the integer ids in the table. It is not lowered when an item is removed. */
  private highest = 0;

  constructor(readonly idKey = 'id') {}

  get size(): number {
    return this.rows.size;
  }

  idOf(item: Bag): unknown {
    return isObject(item) ? fieldOf(item, this.idKey) : undefined;
  }

  get(id: unknown): Bag | undefined {
    return this.rows.get(keyOf(id));
  }

  items(): IterableIterator<Bag> {
    return this.rows.values();
  }

  /** Adds an item at the end. If an item with the same id exists, it is replaced in its position. */
  put(item: Bag): Bag {
    const id = keyOf(this.idOf(item));
    this.rows.set(id, item);
    this.noteId(id);
    return item;
  }

  /**
   * Adds an item even if its id is missing or already taken. Such an item is listed by `items`, but not found
   * by `get`.
   */
  append(item: Bag): void {
    const id = this.idOf(item);
    if (isId(id) && !this.get(id)) this.put(item);
    else this.rows.set(Symbol(), item);
  }

  /** Replaces a stored item with `next`, or removes the item if `next` is omitted. */
  replace(item: Bag, next?: Bag): void {
    const id = keyOf(this.idOf(item));
    const key =
      this.rows.get(id) === item ? id : [...this.rows].find(([, row]) => row === item)?.[0];
    if (key === undefined) return;
    if (next) this.rows.set(key, next);
    else this.rows.delete(key);
  }

  /** Returns the highest integer id in use, plus one. */
  nextId(): number {
    for (let steps = this.rows.size; this.highest > 0 && !this.get(this.highest); steps--) {
      if (steps > 0) this.highest--;
      else this.findHighest();
    }
    return this.highest + 1;
  }

  /**
   * Returns a function that restores the table to its current state. The items are restored in place, so
   * references to them stay valid.
   */
  snapshot(): () => void {
    const rows = new Map(this.rows);
    const { highest } = this;
    const originals = new Originals();
    rows.forEach((item) => originals.add(item));
    return () => {
      originals.restore();
      this.rows = new Map(rows);
      this.highest = highest;
    };
  }

  private noteId(key: Id | symbol): void {
    if (typeof key === 'number' && key > this.highest) this.highest = key;
  }

  private findHighest(): void {
    this.highest = 0;
    for (const key of this.rows.keys()) this.noteId(key);
  }
}
