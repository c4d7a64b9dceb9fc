import escapeRegExp from 'lodash-es/escapeRegExp';
import uniq from 'lodash-es/uniq';
import { appPage } from '../app/appPage';
import { missingIn, moduleGraph } from '../app/modules/queues';
import { moxError } from '../core/errors';
import { parseJsonFile, readText } from '../core/files';
import { isRecord } from '../core/objects';
import { show } from '../core/show';
import { baseline } from '../runner/baseline';
import { runner } from '../runner/runner';
import { applyBaseline, countErrors, staleWarning } from './applyBaseline';
import type { Finding } from './Finding';
import type { CheckOptions } from './options';
import type { RuleLevels } from './ruleOptions';
import { runRules, type LocatedFinding } from './runRules';

/** One call of `checkApp` or `findFaults`. */
export interface Check {
  /** The name of this check's section in the baseline, the file of known errors. */
  name: string;
  roots: string[];
  options: CheckOptions;
}

export interface CheckOutcome {
  findings: LocatedFinding[];
  /** How many findings are left out because the baseline accepts them. */
  accepted: number;
  /** False if a module is missing, since no rule can run then. */
  isComplete: boolean;
}

export const nameOfCheck = (roots: string[]): string => uniq(roots).sort().join(', ');

/**
 * Formats a finding as an entry for the `ignore` option. The entry has no line number, so that it still
 * matches after the file is edited.
 */
export const ignoreEntryOf = ({ file, rule, name }: Finding): string => `${file}: ${rule} ${name}`;

export const isFailing = ({ level }: Finding, { warningsFail }: CheckOptions): boolean =>
  !!warningsFail || level === 'error';

/**
 * Returns the `ignore` entries that match a finding. An entry may name either the source file or
 * the file built from it.
 */
const entriesFor = (one: LocatedFinding): string[] =>
  [one.file, one.builtFile ?? one.file].map((file) => ignoreEntryOf({ ...one, file }));

function readTable(call: string, given: string | object): unknown {
  if (typeof given !== 'string') return given;
  const table = parseJsonFile(
    call,
    runner.files.locate(given),
    readText(call, runner.files, given),
  );
  if (!isRecord(table))
    throw moxError(call, `${given} is no table of translations: it holds ${show(table)}.`);
  return table;
}

/**
 * Reports findings in inline scripts under the HTML page's path. An inline script's own name, such as
 * `index.html.3.js`, is unstable: its number can change when a script is added to the page.
 */
function nameInlineScripts(findings: LocatedFinding[]): LocatedFinding[] {
  const path = appPage()?.path;
  if (path === undefined) return findings;
  const inline = new RegExp(`^${escapeRegExp(path)}\\.\\d+\\.js$`);
  return findings.map((one) =>
    inline.test(one.file) ? { ...one, file: path, builtFile: one.file } : one,
  );
}

function applyIgnore(all: LocatedFinding[], ignore: readonly string[]): LocatedFinding[] {
  const [matched, ignored] = [new Set(all.flatMap(entriesFor)), new Set(ignore)];
  const stale = ignore
    .filter((entry) => !matched.has(entry))
    .map((name) =>
      staleWarning({
        rule: 'ignore',
        file: name.replace(/: .*/, ''),
        name,
        message: `The entry ${JSON.stringify(name)} of "ignore" no longer matches anything. Remove it.`,
      }),
    );
  return [...all.filter((one) => !entriesFor(one).some((entry) => ignored.has(entry))), ...stale];
}

const applyLevels = (findings: LocatedFinding[], rules: RuleLevels): LocatedFinding[] =>
  findings.flatMap((one) => {
    const level = rules[one.rule as keyof RuleLevels] ?? one.level;
    return level === 'off' ? [] : { ...one, level };
  });

/**
 * Runs the rules, and filters the findings by the options and by the baseline (the file of known errors). If
 * `mayAccept` is true and the user passed `--accept`, the errors are saved for a new baseline and not
 * returned.
 */
export function runCheck(call: string, check: Check, mayAccept: boolean): CheckOutcome {
  const { name, roots, options } = check;
  const { ignore = [], rules = {}, target, translations, warningsFail } = options;
  const tables =
    translations === undefined
      ? undefined
      : [translations].flat().map((one) => readTable(call, one));
  const all = applyIgnore(nameInlineScripts(runRules(roots, { tables, target })), ignore);
  // If a module is missing, nothing else has been checked. That error must not be hidden by the baseline or by
  // the `rules` option.
  if (missingIn(moduleGraph(roots)).length > 0)
    return { findings: all, accepted: 0, isComplete: false };

  const findings = applyLevels(all, rules);
  const stored = baseline();
  if (!stored) return { findings, accepted: 0, isComplete: true };
  const errors = new Set(
    findings.filter((one) => one.rule !== 'ignore' && isFailing(one, options)),
  );
  const skippedRules = Object.entries(rules).flatMap(([rule, level]) =>
    level === 'off' || (level === 'warning' && !warningsFail) ? rule : [],
  );
  const isAccepting = mayAccept && stored.isAccepting;
  if (isAccepting)
    stored.report.checks.push({
      check: name,
      errors: countErrors(name, [...errors]),
      skippedRules,
    });
  const { fresh, stale } = isAccepting
    ? { fresh: new Map<LocatedFinding, LocatedFinding>(), stale: [] }
    : applyBaseline(stored.accepted, name, [...errors], skippedRules);
  return {
    findings: [
      ...findings.flatMap((one) => (errors.has(one) ? (fresh.get(one) ?? []) : one)),
      ...stale,
    ],
    accepted: errors.size - fresh.size,
    isComplete: true,
  };
}
