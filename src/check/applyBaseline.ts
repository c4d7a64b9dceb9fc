import groupBy from 'lodash-es/groupBy';
import sortBy from 'lodash-es/sortBy';
import { BASELINE_FILE, errorKey, type Baseline, type ErrorCount } from '../runner/baseline';
import type { LocatedFinding } from './runRules';

/**
 * Creates a warning about an outdated entry in `ignore` or in the baseline. Such a warning has no
 * line number.
 */
export const staleWarning = (
  finding: Pick<LocatedFinding, 'rule' | 'file' | 'name' | 'message'>,
): LocatedFinding => ({ ...finding, level: 'warning', line: 0, excerpt: '', column: 0 });

export const countErrors = (check: string, errors: LocatedFinding[]): ErrorCount[] =>
  Object.values(groupBy(errors, errorKey)).map((alike) => {
    const { file, rule, name } = alike[0] as LocatedFinding;
    return { check, file, rule, name, count: alike.length };
  });

/**
 * Compares the errors with the baseline, the file of known errors. Returns the new errors (`fresh`), and a
 * warning for each outdated baseline entry (`stale`). `check` names the baseline's section to use. If there
 * is no such section, the errors are compared with all sections.
 */
export function applyBaseline(
  { checks, errors: entries }: Baseline,
  check: string,
  errors: LocatedFinding[],
  skippedRules: string[],
): { fresh: Map<LocatedFinding, LocatedFinding>; stale: LocatedFinding[] } {
  const own = entries.filter((entry) => entry.check === check);
  const accepted = new Map(
    sortBy(checks.includes(check) ? own : entries, 'count').map((one) => [
      errorKey(one),
      one.count,
    ]),
  );
  const alike = groupBy(errors, errorKey);
  const countOf = (key: string): number => alike[key]?.length ?? 0;
  const fresh = new Map<LocatedFinding, LocatedFinding>();
  for (const error of errors) {
    const [found, most] = [countOf(errorKey(error)), accepted.get(errorKey(error)) ?? 0];
    // The baseline stores only the number of errors for each file, rule and name. If that number has grown,
    // there is no telling which error is new, so all of them are reported.
    const note = most ? ` This file has ${found} of these, and the baseline accepts ${most}.` : '';
    if (found > most) fresh.set(error, { ...error, message: error.message + note });
  }
  const stale = own
    .filter((entry) => !skippedRules.includes(entry.rule) && countOf(errorKey(entry)) < entry.count)
    .map((entry) => {
      const { file, rule, name, count } = entry;
      const message = `${BASELINE_FILE} accepts ${count} of "${rule} ${name}" here, and the check finds ${countOf(errorKey(entry)) || 'none'}. Run with --accept to update it.`;
      return staleWarning({ rule: 'baseline', file, name, message });
    });
  return { fresh, stale };
}
