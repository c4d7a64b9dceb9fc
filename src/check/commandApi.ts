import uniqBy from 'lodash-es/uniqBy';
import { originOf, moduleNames } from '../app/modules/moduleStore';
import { configuredTemplateRoot } from '../chain/configuration';
import { moxError } from '../core/errors';
import { baseline, type BaselineReport } from '../runner/baseline';
import { declaredChecks } from './checkApp';
import { checkArguments, type CheckOptions } from './options';
import { ignoreEntryOf, isFailing, nameOfCheck, runCheck, type Check } from './runCheck';
import type { LocatedFinding } from './runRules';

const CALL = 'moxkit check';

/** The flags of `moxkit check`, which override the options passed to `checkApp`. */
export interface CommandRequest extends Pick<CheckOptions, 'rules' | 'target'> {
  /** The modules to check. If there are none, the calls of `checkApp` in the specs are run. */
  modules: string[];
}

export interface CommandResult {
  findings: LocatedFinding[];
  fails: boolean;
  accepted: number;
  isComplete: boolean;
  templateRoot?: string;
  report?: BaselineReport;
}

function checksFor(modules: string[]): readonly Check[] {
  const declared = declaredChecks();
  if (modules.length === 0) return declared;
  const name = nameOfCheck(modules);
  const same = declared.filter(({ roots }) => nameOfCheck(roots) === name);
  return same.length > 0 ? same : [{ name, roots: modules, options: declared[0]?.options ?? {} }];
}

function runChecks({ modules, rules, target }: CommandRequest): CommandResult {
  const outcomes = checksFor(modules).map((check) => {
    const own = check.options;
    const options = { ...own, rules: { ...own.rules, ...rules }, target: target ?? own.target };
    checkArguments(CALL, check.roots, options);
    const outcome = runCheck(CALL, { ...check, options }, true);
    return { ...outcome, fails: outcome.findings.some((one) => isFailing(one, options)) };
  });
  if (outcomes.length === 0)
    throw moxError(
      CALL,
      "no spec of Karma's config calls mox.checkApp.",
      "Add that call, or name the app's module with --module.",
    );
  return {
    findings: uniqBy(
      outcomes.flatMap(({ findings }) => findings),
      (one) => `${ignoreEntryOf(one)} ${one.line} ${one.message}`,
    ),
    fails: outcomes.some(({ fails }) => fails),
    accepted: outcomes.reduce((sum, { accepted }) => sum + accepted, 0),
    isComplete: outcomes.every(({ isComplete }) => isComplete),
    templateRoot: configuredTemplateRoot(),
    report: baseline()?.report,
  };
}

/** The part of `moxkit check` that runs in the browser or in jsdom. */
export const commandApi = { runChecks, declaredChecks, originOf, moduleNames };
