import { baseline, BASELINE_FILE } from '../../runner/baseline';
import { CALL } from './buildOnce';
import { keyOfUnit, type ListedUnit } from './units';

/** The units that have a spec, from all calls of `describeApp`. */
const declared = new Set<string>();
/** The entries that have been reported as stale. */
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

/** Records a unit's outcome, and returns whether the baseline accepts its error. */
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
