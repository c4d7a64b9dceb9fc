import groupBy from 'lodash-es/groupBy';
import maxBy from 'lodash-es/maxBy';
import uniq from 'lodash-es/uniq';
import {
  errorKey,
  type Baseline,
  type BaselineReport,
  type ErrorCount,
  type FailingUnit,
} from '../../runner/baseline';

const unitKey = ({ kind, name }: Omit<FailingUnit, 'error'>): string =>
  JSON.stringify([kind, name]);

function mergeErrors(old: ErrorCount[], reports: BaselineReport[]): ErrorCount[] {
  const isChecked = (entry: ErrorCount): boolean =>
    reports.every(({ checks }) =>
      checks.some(
        ({ check, skippedRules }) => check === entry.check && !skippedRules.includes(entry.rule),
      ),
    );
  const all = [
    ...old.filter((entry) => !isChecked(entry)),
    ...reports.flatMap(({ checks }) => checks.flatMap(({ errors }) => errors)),
  ];
  return Object.values(groupBy(all, (entry) => errorKey(entry) + entry.check)).map(
    (alike) => maxBy(alike, 'count') as ErrorCount,
  );
}

function mergeUnits(old: FailingUnit[], reports: BaselineReport[]): FailingUnit[] {
  const built = reports.map(({ units }) => new Set(units.map(unitKey)));
  const all = [
    ...old.filter((unit) => !built.every((keys) => keys.has(unitKey(unit)))),
    ...reports.flatMap(({ units }) =>
      units.filter((one): one is FailingUnit => one.error !== undefined),
    ),
  ];
  return [...new Map(all.map((unit) => [unitKey(unit), unit])).values()];
}

/**
 * Returns the new baseline (the list of known errors) after a run, from one report for each browser. An old
 * entry is dropped only if every browser ran the check that produced it, and none found the error again.
 */
export const mergeReports = (old: Baseline, reports: BaselineReport[]): Baseline => ({
  checks: uniq([
    ...old.checks,
    ...reports.flatMap(({ checks }) => checks.map(({ check }) => check)),
  ]),
  errors: mergeErrors(old.errors, reports),
  units: mergeUnits(old.units, reports),
});
