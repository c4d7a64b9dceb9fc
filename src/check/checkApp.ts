import uniq from 'lodash-es/uniq';
import partition from 'lodash-es/partition';
import { moxError } from '../core/errors';
import { listBriefly, quoted } from '../core/show';
import { runner } from '../runner/runner';
import { state } from '../runner/specState';
import { checkArguments, ignoreEntryOf, findingsOf, type CheckOptions } from './findFaults';
import type { LocatedFinding } from './runRules';

const CALL = 'mox.checkApp';
/** A large app takes longer than some runners wait by default. */
const TIMEOUT_MS = 120_000;
/** How much of a line is shown on each side of a fault. */
const MOST_AROUND = 70;

function describeFinding({ file, line, name, message, excerpt, column }: LocatedFinding): string {
  const start = Math.max(column - MOST_AROUND, excerpt.length - excerpt.trimStart().length);
  const shown = excerpt.slice(start, column + name.length + MOST_AROUND).replace(/\t/g, ' ');
  const width = Math.max(1, Math.min(name.length, shown.length - (column - start)));
  const underline = `\n    ${shown}\n    ${' '.repeat(Math.max(0, column - start))}${'~'.repeat(width)}`;
  return `${file}${line > 0 ? `:${line}` : ''}  ${message}${shown === '' || shown === name ? '' : underline}`;
}

const count = ({ length }: unknown[], what: string): string =>
  `${length} ${what}${length === 1 ? '' : 's'}`;

function report(findings: LocatedFinding[], { ignore = [], warningsFail }: CheckOptions): void {
  const [failing, warnings] = partition(findings, ({ level }) => warningsFail || level === 'error');
  if (warnings.length > 0)
    console.warn(
      [`${CALL}: ${count(warnings, 'warning')}`, ...warnings.map(describeFinding)].join('\n\n'),
    );
  runner.countExpectation();
  if (failing.length === 0) return;
  const [stale, faults] = partition(findings, ({ rule }) => rule === 'ignore');
  const kept = ignore.filter((entry) => !stale.some(({ name }) => name === entry));
  const entries = uniq([
    ...kept,
    ...faults.filter((one) => failing.includes(one)).map(ignoreEntryOf),
  ]);
  throw moxError(
    CALL,
    `${count(failing, 'fault')} found.`,
    ...failing.map((one) => `\n${describeFinding(one)}`),
    '\nTo start green and mend them later, pass this option:',
    `ignore: [\n${entries.map((entry) => `  ${quoted(entry)},\n`).join('')}]`,
  );
}

/**
 * Declares a spec that reads the app's templates and code, and fails on each fault that it is sure
 * of. Warnings are printed, and fail nothing.
 *
 * @example
 * mox.checkApp('shop', { translations: 'app/i18n/en.json' });
 */
export function checkApp(modules: string | readonly string[], options: CheckOptions = {}): void {
  const roots = checkArguments(CALL, modules, options);
  if (state.context)
    throw moxError(
      CALL,
      "it declares a spec, so it can't be called inside one.",
      'There, use mox.findFaults.',
    );
  const spec = (): void => report(findingsOf(CALL, roots, options), options);
  runner.declareSuite(
    `the templates and the code of ${listBriefly(roots)}`,
    [['have no faults', spec]],
    TIMEOUT_MS,
  );
}
