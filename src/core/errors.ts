import { distance } from 'fastest-levenshtein';
import { atCallSite } from './callSite';
import { isRecord, type Bag } from './objects';
import { show } from './show';

const MOST_LISTED = 12;
const LONGEST_COMPARED = 200;

/**
 * Creates an error with the message "call: problem", followed by one line for each hint. Its stack starts in
 * the user's code.
 */
export function moxError(call: string, problem: string, ...hints: (string | undefined)[]): Error {
  return atCallSite(new Error([`${call}: ${problem}`, ...hints].filter(Boolean).join('\n')));
}

const editDistance = (a: string, b: string): number =>
  distance(a.slice(0, LONGEST_COMPARED).toLowerCase(), b.slice(0, LONGEST_COMPARED).toLowerCase());

/** Sorts the choices by their edit distance from `name`, the nearest first. */
export function bySimilarity(name: string, choices: Iterable<string>): string[] {
  return [...new Set(choices)]
    .map((choice) => ({ choice, editDistance: editDistance(name, choice) }))
    .sort((a, b) => a.editDistance - b.editDistance)
    .map(({ choice }) => choice);
}

/** If `name` looks like a misspelling of one of the choices, returns that choice. */
export function nearMiss(name: string, choices: Iterable<string>): string | undefined {
  const [nearest] = bySimilarity(name, choices);
  if (nearest === undefined) return undefined;
  const letters = (word: string): string => [...word.toLowerCase()].sort().join('');
  // A short name may differ by one edit, and a long name by two. A short name with two letters swapped is
  // accepted too, although a swap counts as two edits.
  const allowed = name.length >= 6 || letters(name) === letters(nearest) ? 2 : 1;
  return editDistance(name, nearest) <= allowed ? nearest : undefined;
}

/**
 * Builds the end of an error message: ` Did you mean "x"?` if a choice is close to `name`, and then a line
 * that lists the choices.
 */
export function suggest(name: string, choices: Iterable<string>, label: string): string {
  const ranked = bySimilarity(name, choices);
  const [nearest] = ranked;
  if (nearest === undefined) return `\n${label}: none`;
  const isClose = editDistance(name, nearest) <= Math.max(2, name.length / 2);
  const list =
    ranked.length > MOST_LISTED
      ? `${label}, nearest first: ${ranked.slice(0, MOST_LISTED).join(', ')}, …`
      : `${label}: ${ranked.sort().join(', ')}`;
  return `${isClose ? ` Did you mean "${nearest}"?` : ''}\n${list}`;
}

/** The error for an argument of the wrong kind. */
export const wrongArgument = (call: string, expected: string, actual: unknown): Error =>
  moxError(call, `expected ${expected}, but got ${show(actual)}.`);

export function requireName(call: string, value: unknown, what = 'a name'): string {
  if (typeof value !== 'string' || value === '') throw wrongArgument(call, what, value);
  return value;
}

export function requireFunction(call: string, value: unknown, what = 'a function'): void {
  if (typeof value !== 'function') throw wrongArgument(call, what, value);
}

/** Throws unless `options` is an object whose keys are all in `known`. */
export function requireOptions(call: string, options: unknown, known: readonly string[]): Bag {
  if (!isRecord(options)) throw wrongArgument(call, `an object with ${known.join(', ')}`, options);
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    throw moxError(call, `there is no option "${unknown}".${suggest(unknown, known, 'Options')}`);
  }
  return options;
}
