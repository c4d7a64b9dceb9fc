import { distance } from 'fastest-levenshtein';
import { nearMiss } from '../core/errors';
import { getOrCreate } from '../core/objects';

/** A collection of names. It must not change once it has been searched, because its search index is cached. */
type NameCollection = readonly string[] | ReadonlySet<string>;

/**
 * The largest collection whose names are compared one by one. A larger collection is searched through an
 * index, which is faster but finds only very close names.
 */
const MAX_COMPARED = 300;

const sortedLetters = (word: string): string => [...word].sort().join('');

const stemOf = (word: string): string => word.replace(/(e?[sd]|\d+|[A-Z])$/, '').replace(/e$/, '');

/**
 * Returns a name's index keys. Two names share a key if they differ only in case, in one letter, or
 * in the order of their letters.
 */
const keysOf = (name: string): string[] => [
  name,
  name.toLowerCase(),
  ` ${sortedLetters(name)}`,
  ...[...name.slice(0, 60)].map((_letter, at) => name.slice(0, at) + name.slice(at + 1)),
];

const indexes = new WeakMap<NameCollection, Map<string, string[]>>();

function candidatesFor(name: string, known: NameCollection): Iterable<string> {
  if (('size' in known ? known.size : known.length) <= MAX_COMPARED) return known;
  const index = getOrCreate(indexes, known, () => {
    const byKey = new Map<string, string[]>();
    for (const one of known)
      for (const key of keysOf(one)) getOrCreate(byKey, key, () => []).push(one);
    return byKey;
  });
  return new Set(keysOf(name).flatMap((key) => index.get(key) ?? []));
}

/**
 * If `name` is a typo of a known name, returns the known name. A typo is reported as an error, so this test
 * is strict: `item` is not a typo of `items`, and `getAll` is not a typo of `setAll`.
 */
export function typoOf(name: string, ...collections: NameCollection[]): string | undefined {
  const isTypo = (other: string): boolean => {
    if (other === name || Math.abs(other.length - name.length) > 1 || other[0] !== name[0])
      return false;
    if (other.toLowerCase() === name.toLowerCase()) return true;
    if (stemOf(other) === stemOf(name)) return false;
    const gap = distance(name, other);
    return (
      (gap === 1 && name.length > 4) || (gap === 2 && sortedLetters(name) === sortedLetters(other))
    );
  };
  if (name.length < 4) return undefined;
  return collections.flatMap((known) => [...candidatesFor(name, known)]).find(isTypo);
}

/** Returns ` Did you mean "…"?` for a similar known name, or an empty string if there is none. */
export function didYouMean(name: string, ...collections: NameCollection[]): string {
  const meant =
    typoOf(name, ...collections) ??
    nearMiss(
      name,
      collections.flatMap((known) => [...candidatesFor(name, known)]),
    );
  return meant === undefined || meant === name ? '' : ` Did you mean "${meant}"?`;
}
