import pluralize from 'pluralize';
import { fieldOf } from '../backend/Table';
import { setOwn, type Bag } from '../core/objects';
import { parseUrl, type Query } from '../core/url';
import type { Collection } from './Collection';

const pathName = ({ pattern }: Collection): string => parseUrl(pattern.label).segments.pop() ?? '';

/** Finds the collections whose name or last URL segment is `word`, in the singular or the plural. */
const collectionsNamed = ({ all }: Collection, word: string): Collection[] =>
  [...all()].filter((one) =>
    [one.table.name, pathName(one)].some((name) => pluralize(name) === pluralize(word)),
  );

function childrenOf(collection: Collection, word: string): (item: Bag) => Bag[] {
  const candidates = collectionsNamed(collection, word);
  const nested = candidates.find(({ parent }) => parent?.table === collection.table);
  const keys = nested?.parent
    ? [nested.parent.foreignKey]
    : [pathName(collection), collection.table.name].map((name) => `${pluralize.singular(name)}Id`);
  const children = (nested ?? candidates[0])?.table.getAll() ?? [];
  return (item) => {
    const id = String(collection.table.store.idOf(item));
    return children.filter((child) => keys.some((key) => String(fieldOf(child, key)) === id));
  };
}

function parentOf(collection: Collection, word: string): (item: Bag) => Bag | undefined {
  const table = collectionsNamed(collection, word)[0]?.table;
  const link = [...collection.all()].find(
    (one) => one.table === collection.table && one.parent?.table === table,
  );
  const key = link?.parent?.foreignKey ?? `${word}Id`;
  return (item) => table?.store.get(fieldOf(item, key));
}

/**
 * Implements json-server's `_embed` and `_expand`: returns the items with their children or their parent
 * added. The stored items are not changed.
 */
export function withRelated(
  collection: Collection,
  { _embed = [], _expand = [] }: Query,
  items: Bag[],
): Bag[] {
  const words = (given: string | string[]): string[] => [given].flat().filter(Boolean);
  const readers = [
    ...words(_embed).map((word) => [word, childrenOf(collection, word)] as const),
    ...words(_expand).map((word) => [word, parentOf(collection, word)] as const),
  ];
  if (readers.length === 0) return items;
  return items.map((item) => {
    const copy = { ...item };
    for (const [word, read] of readers) {
      const related = read(item);
      if (related) setOwn(copy, word, related);
    }
    return copy;
  });
}
