import uniq from 'lodash-es/uniq';
import partition from 'lodash-es/partition';
import { moxError } from '../core/errors';
import { listBriefly, quoted } from '../core/show';
import { baseline, BASELINE_FILE } from '../runner/baseline';
import { runner } from '../runner/runner';
import { state } from '../runner/specState';
import { checkArguments, type CheckOptions } from './options';
import { counted, underline } from './reportText';
import {
  ignoreEntryOf,
  isFailing,
  nameOfCheck,
  runCheck,
  type Check,
  type CheckOutcome,
} from './runCheck';
import type { LocatedFinding } from './runRules';

const CALL = 'mox.checkApp';
/** The timeout of the spec that `checkApp` declares. Some test runners' default is too short for a large app. */
const TIMEOUT_MS = 120_000;

const declared: Check[] = [];

/** Returns the calls of `checkApp` so far. `moxkit check` runs these directly, without a test runner. */
export const declaredChecks = (): readonly Check[] => declared;

function describeFinding(finding: LocatedFinding): string {
  const { file, line, message } = finding;
  const head = `${file}${line > 0 ? `:${line}` : ''}  ${message}`;
  return [head, ...underline(finding)].join('\n    ');
}

function report({ findings, isComplete }: CheckOutcome, options: CheckOptions): void {
  const { ignore = [] } = options;
  const [failing, warnings] = partition(findings, (one) => isFailing(one, options));
  if (warnings.length > 0)
    console.warn(
      [`${CALL}: ${counted(warnings.length, 'warning')}`, ...warnings.map(describeFinding)].join(
        '\n\n',
      ),
    );
  runner.countExpectation();
  if (failing.length === 0) return;
  const [stale, faults] = partition(findings, ({ rule }) => rule === 'ignore');
  const kept = ignore.filter((entry) => !stale.some(({ name }) => name === entry));
  const entries = uniq([
    ...kept,
    ...faults
      .filter((one) => one.rule !== 'baseline' && isFailing(one, options))
      .map(ignoreEntryOf),
  ]);
  throw moxError(
    CALL,
    `${counted(failing.length, 'fault')} found.`,
    ...failing.map((one) => `\n${describeFinding(one)}`),
    baseline() && isComplete
      ? `\nTo start green and fix them later, run Karma once with --accept, which writes them to ${BASELINE_FILE}. Or pass this option:`
      : '\nTo start green and fix them later, pass this option:',
    `ignore: [\n${entries.map((entry) => `  ${quoted(entry)},\n`).join('')}]`,
  );
}

/**
 * Declares a spec that checks the app's templates and code, and fails if it finds a definite fault. Possible
 * faults are only printed as warnings.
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
  // The baseline (the file of known errors) has a section for each `checkApp` call. A second call for the same
  // modules may have different options, so its section's name gets a number, as in `shop (2)`.
  const earlier = declared.filter((one) => nameOfCheck(one.roots) === nameOfCheck(roots)).length;
  const check = { name: nameOfCheck(roots) + (earlier ? ` (${earlier + 1})` : ''), roots, options };
  declared.push(check);
  const spec = (): void => report(runCheck(CALL, check, true), options);
  runner.declareSuite(
    `the templates and the code of ${listBriefly(roots)}`,
    [['have no faults', spec]],
    TIMEOUT_MS,
  );
}
