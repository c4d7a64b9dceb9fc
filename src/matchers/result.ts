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

/**
 * Builds the result for a matcher that was used wrongly. It fails even under `.not`, so that the mistake
 * can't make a spec pass.
 */
export const unusable = (matcher: string, problem: string): MatcherResult => ({
  pass: false,
  unusable: true,
  message: `${matcher}: ${problem}`,
});
