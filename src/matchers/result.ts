import type { MatcherResult } from '../runner/runner';

/** Builds a result whose message reads "Expected SUBJECT [not] to CLAIM, but FINDING." */
export function result(
  pass: boolean,
  subject: string,
  claim: string,
  finding?: string,
): MatcherResult {
  const ending = finding ? `, but ${finding}` : '';
  return { pass, message: `Expected ${subject} ${pass ? 'not ' : ''}to ${claim}${ending}.` };
}

/** Fails with and without `.not`, so that a mistake in the spec can't pass as a negation. */
export const unusable = (matcher: string, problem: string): MatcherResult => ({
  pass: false,
  unusable: true,
  message: `${matcher}: ${problem}`,
});
