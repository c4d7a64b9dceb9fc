import type { LocatedFinding } from './runRules';

/** How many characters of a line are shown on each side of a fault. */
const CONTEXT_LENGTH = 70;

export const counted = (count: number, what: string): string =>
  `${count} ${what}${count === 1 ? '' : 's'}`;

/**
 * Returns two lines to print: the finding's source line, and `~~~` under the faulty name. Returns an empty
 * array if the source line is blank or has nothing but the name.
 */
export function underline({ name, excerpt, column }: LocatedFinding): [string, string] | [] {
  const start = Math.max(column - CONTEXT_LENGTH, excerpt.length - excerpt.trimStart().length);
  const shown = excerpt.slice(start, column + name.length + CONTEXT_LENGTH).replace(/\t/g, ' ');
  if (shown === '' || shown === name) return [];
  const width = Math.max(1, Math.min(name.length, shown.length - (column - start)));
  return [shown, ' '.repeat(Math.max(0, column - start)) + '~'.repeat(width)];
}
