import { distance } from 'fastest-levenshtein';
import escapeRegExp from 'lodash-es/escapeRegExp';
import { nearMiss } from '../core/errors';
export const RULE_NAMES = [
  'name',
  'member',
  'injection',
  'syntax',
  'filter',
  'tag',
  'attribute',
  'state',
  'template',
  'controller',
  'translation',
] as const;

export type Level = 'error' | 'warning';

/** A fault of the app. An error is one that moxkit is sure of. */
export interface Finding {
  /** `ignore` and `baseline` are for an entry of those that no longer matches. */
  rule: (typeof RULE_NAMES)[number] | 'ignore' | 'baseline';
  level: Level;
  /** The template's URL, or the file that holds the code. Where the runner doesn't serve that, the unit's name. */
  file: string;
  line: number;
  /** What is missing or wrong. */
  name: string;
  message: string;
}

/** A place in a template, or in the text of a function. */
export interface Place {
  text: string;
  offset: number;
  unit: string;
  /** Of a template that is a file. */
  url?: string;
}

/** What a rule reports. */
export interface Fault extends Pick<Finding, 'level' | 'name' | 'message'> {
  place: Place;
}

/** Where a word stands, at or after a place. */
export function placeOfWord(place: Place, word: string): Place {
  const pattern = new RegExp(`(?<![\\w$])${escapeRegExp(word)}(?![\\w$])`, 'g');
  pattern.lastIndex = place.offset;
  return { ...place, offset: pattern.exec(place.text)?.index ?? place.offset };
}

/**
 * The known name that this one is a slip of the keyboard away from. It is stricter than `nearMiss`,
 * because it turns a doubt into an error: `item` and `items`, or `getAll` and `setAll`, are two names.
 */
export function typoOf(name: string, known: Iterable<string>): string | undefined {
  const letters = (word: string): string => [...word].sort().join('');
  const stem = (word: string): string => word.replace(/(e?[sd]|\d+|[A-Z])$/, '').replace(/e$/, '');
  return [...known].find((other) => {
    if (other === name || name.length < 4 || Math.abs(other.length - name.length) > 1) return false;
    if (other.toLowerCase() === name.toLowerCase()) return other[0] === name[0];
    if (other[0] !== name[0] || stem(other) === stem(name)) return false;
    const gap = distance(name, other);
    return (gap === 1 && name.length > 4) || (gap === 2 && letters(name) === letters(other));
  });
}

export function didYouMean(name: string, known: Iterable<string>): string {
  const meant = typoOf(name, known) ?? nearMiss(name, known);
  return meant === undefined || meant === name ? '' : ` Did you mean "${meant}"?`;
}
