import { expandMinifiedErrors } from './minifiedErrors';
import { isFunction, isObject } from './objects';

const LONGEST = 400;

/** Formats a value for an error message, and truncates a long result. */
export function show(value: unknown): string {
  const text = describe(value);
  return text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text;
}

function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (isFunction(value)) return 'a function';
  if (!isObject(value) || value instanceof Error || value instanceof RegExp) return String(value);
  if (isFunction(value.jasmineToString)) return String(value.jasmineToString(show));
  try {
    return JSON.stringify(value) ?? 'an object';
  } catch {
    return 'an object';
  }
}

export const messageOf = (error: unknown): string =>
  expandMinifiedErrors(
    isObject(error) && typeof error.message === 'string' ? error.message : String(error),
  );

/** Formats text as a single-quoted JavaScript string, for code that a message suggests. */
export const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

const MOST_NAMED = 3;

/** Joins names with commas. A long list is shortened to "a, b, c and 4 more". */
export const listBriefly = (names: readonly string[]): string =>
  names.length > MOST_NAMED + 1
    ? `${names.slice(0, MOST_NAMED).join(', ')} and ${names.length - MOST_NAMED} more`
    : names.join(', ');
