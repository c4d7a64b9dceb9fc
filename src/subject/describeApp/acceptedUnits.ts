import { baseline, BASELINE_FILE } from '../../runner/baseline';
import { CALL } from './buildOnce';
import { keyOfUnit, type ListedUnit } from './units';

/** The kind and name of everything that `describeApp` has declared a spec for, across all its calls. */
const declared = new Set<string>();
/** The entries of `moxkit-baseline.json` that have already been reported as stale. */
const stale = new Set<string>();

export const noteDeclared = (unit: ListedUnit): void => void declared.add(keyOfUnit(unit));

function noteStale(unit: { kind: string; name: string }, reason: string): void {
  const key = keyOfUnit(unit);
  if (stale.has(key)) return;
  stale.add(key);
  if (baseline()?.isAccepting) baseline()?.report.units.push({ kind: unit.kind, name: unit.name });
  else
    console.warn(
      `${CALL}: the entry for the ${key} in ${BASELINE_FILE} is stale, since it ${reason}. Run with --accept to drop it.`,
    );
}

/**
 * Returns whether the baseline file lists this error as a known failure, and reports stale entries. Under
 * `--accept`, every error is accepted, and the outcome is recorded for the new baseline.
 */
export function isAccepted({ kind, name }: ListedUnit, error: string | undefined): boolean {
  const { accepted, isAccepting, report } = baseline() ?? {};
  const entries = accepted?.units ?? [];
  for (const one of entries)
    if (!declared.has(keyOfUnit(one))) noteStale(one, 'has no spec any more');
  const entry = entries.find((one) => one.kind === kind && one.name === name);
  if (isAccepting) report?.units.push({ kind, name, error });
  else if (entry && error === undefined) noteStale(entry, 'builds now');
  return error !== undefined && (!!isAccepting || entry?.error === error);
}
