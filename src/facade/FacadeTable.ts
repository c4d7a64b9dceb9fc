import { Originals } from '../backend/Originals';
import { hasFields, isId, Table, type Id } from '../backend/Table';
import { copyData } from '../core/copyData';
import { moxError, wrongArgument } from '../core/errors';
import { assignOwn, defineValue, isRecord, setOwn, type Bag } from '../core/objects';
import { show } from '../core/show';
import { joinUrl } from '../core/url';

/** The items of one resource, in order. The table stores the objects that were added to it, not copies. */
export interface Items<Item> {
  /**
   * Returns the item with this id, and throws if there is none. With `wrap`, returns a copy that has a
   * `showUrl()` method.
   */
  find(id: Id, options: { wrap: true }): Item & { showUrl(): string };
  find(id: Id, options?: { wrap?: boolean }): Item;
  getAll(): Item[];
  where(match: Partial<Item> | ((item: Item) => unknown)): Item[];
  /** Stores an item. If it has no id, it gets the next free id. */
  create(item: Partial<Item>): Item;
  update(id: Id, changes: Partial<Item>): Item;
  delete(id: Id): Item;
}

const MOST_IDS_LISTED = 10;

export class FacadeTable implements Items<Bag> {
  readonly store: Table;
  private readonly originals = new Originals();

  constructor(
    readonly name: string,
    private readonly url: string,
    idKey: string,
  ) {
    this.store = new Table(idKey);
  }

  find(id: Id, options: { wrap: true }): Bag & { showUrl(): string };
  find(id: Id, options?: { wrap?: boolean }): Bag;
  find(id: Id, options?: { wrap?: boolean }): Bag {
    const item = this.require('find', id);
    if (!options?.wrap) return item;
    const copy = copyData(item);
    defineValue(copy, 'showUrl', () => joinUrl(this.url, encodeURIComponent(id)), false);
    return copy;
  }

  getAll(): Bag[] {
    return [...this.store.items()];
  }

  where(match: Bag | ((item: Bag) => unknown)): Bag[] {
    if (typeof match === 'function') return this.getAll().filter(match);
    if (!isRecord(match)) throw wrongArgument(this.call('where'), 'an object or a function', match);
    return this.getAll().filter((item) => hasFields(item, match, this.store.idKey));
  }

  create(item: Bag): Bag {
    if (isRecord(item) && (this.store.idOf(item) ?? undefined) === undefined) {
      this.originals.add(item);
      setOwn(item, this.store.idKey, this.store.nextId());
    }
    this.addAll(this.call('create'), [item]);
    return item;
  }

  update(id: Id, changes: Bag): Bag {
    const item = this.require('update', id);
    if (!isRecord(changes))
      throw wrongArgument(this.call('update'), 'an object of changes', changes);
    const newId = this.store.idOf(changes);
    if (newId !== undefined && String(newId) !== String(id)) {
      const problem = `an item's id can't change from ${show(id)} to ${show(newId)}.`;
      throw moxError(this.call('update'), problem, 'Delete the item and create another.');
    }
    return this.assignFields(item, changes);
  }

  delete(id: Id): Bag {
    const item = this.require('delete', id);
    this.store.replace(item);
    return item;
  }

  /** Assigns `changes` to an item, except for the id. A frozen item is replaced by a changed copy. */
  assignFields(item: Bag, changes: Bag): Bag {
    const fields = { ...changes };
    delete fields[this.store.idKey];
    if (Object.isExtensible(item)) return assignOwn(item, fields);
    return this.store.put({ ...item, ...fields });
  }

  /** Adds all the items. If any item is invalid, throws and adds none. */
  addAll(call: string, items: readonly Bag[]): void {
    const { store } = this;
    let added = 0;
    try {
      for (const item of items) {
        if (!isRecord(item)) throw wrongArgument(call, 'an object as the item', item);
        const id = store.idOf(item);
        if (!isId(id)) {
          const problem = `an item must have an id in "${store.idKey}", a string or a number, but got ${show(item)}.`;
          throw moxError(call, problem, "If the id has another name, give the resource's idKey.");
        }
        if (store.get(id)) throw moxError(call, `${this.name} ${show(id)} already exists.`);
        store.put(item);
        added++;
      }
    } catch (error) {
      for (const item of items.slice(0, added)) store.replace(item);
      throw error;
    }
    for (const item of items) this.originals.add(item);
  }

  /** Undoes all changes to the objects that the user added, because specs often share those objects. */
  restoreOriginals(): void {
    this.originals.restore();
  }

  private call(method: string): string {
    return `Facade.db.${this.name}.${method}`;
  }

  private require(method: string, id: Id): Bag {
    const item = this.store.get(id);
    if (item) return item;
    const ids = this.getAll()
      .slice(0, MOST_IDS_LISTED)
      .map((other) => this.store.idOf(other));
    const more = this.store.size > ids.length ? ', …' : '';
    const problem = `no ${this.name} has the id ${show(id)}.`;
    throw moxError(this.call(method), problem, `Its ids: ${ids.join(', ') || 'none'}${more}`);
  }
}
