import { requireModules } from '../app/modules/moduleStore';
import { nameList } from '../chain/Step';
import { moxError, requireOptions, wrongArgument } from '../core/errors';
import { parseJsonFile, readText } from '../core/files';
import { isRecord } from '../core/objects';
import { show } from '../core/show';
import { runner } from '../runner/runner';
import type { Finding } from './Finding';
import { runRules, type LocatedFinding } from './runRules';

export interface CheckOptions {
  /** Findings to leave out, as a failure of `checkApp` prints them. */
  ignore?: readonly string[];
  /** angular-translate's tables or their JSON files, nested or flat. A key must be in one of them. */
  translations?: string | object | readonly (string | object)[];
  /** Has a warning fail `checkApp` too. */
  warningsFail?: boolean;
}

/** It has no line number, so that it outlives an edit. */
export const ignoreEntryOf = ({ file, rule, name }: Finding): string => `${file}: ${rule} ${name}`;

/** An entry may also name what was built from the source. */
const entriesFor = (one: LocatedFinding): string[] =>
  [one.file, one.builtFile ?? one.file].map((file) => ignoreEntryOf({ ...one, file }));

export function checkArguments(
  call: string,
  modules: string | readonly string[],
  options: CheckOptions,
): string[] {
  const roots = nameList(call, [modules], 'the name of a module');
  const {
    ignore = [],
    translations = [],
    warningsFail = false,
  } = requireOptions(call, options, ['ignore', 'translations', 'warningsFail']);
  if (!Array.isArray(ignore) || ignore.some((entry) => typeof entry !== 'string'))
    throw wrongArgument(call, 'an array of texts as "ignore"', ignore);
  if ([translations].flat().some((one) => typeof one !== 'string' && !isRecord(one)))
    throw wrongArgument(call, 'tables or the paths of their files as "translations"', translations);
  if (typeof warningsFail !== 'boolean')
    throw wrongArgument(call, 'true or false as "warningsFail"', warningsFail);
  requireModules(call, roots);
  return roots;
}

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

export function findingsOf(
  call: string,
  roots: string[],
  { ignore = [], translations }: CheckOptions,
): LocatedFinding[] {
  const tables =
    translations === undefined
      ? undefined
      : [translations].flat().map((one) => readTable(call, one));
  const all = runRules(roots, { tables });
  const matched = new Set(all.flatMap(entriesFor));
  const stale = ignore
    .filter((entry) => !matched.has(entry))
    .map((name): LocatedFinding => ({
      rule: 'ignore',
      level: 'warning',
      file: name.replace(/: .*/, ''),
      line: 0,
      name,
      message: `The entry ${JSON.stringify(name)} of "ignore" no longer matches anything. Remove it.`,
      excerpt: '',
      column: 0,
    }));
  const ignored = new Set(ignore);
  return [...all.filter((one) => !entriesFor(one).some((entry) => ignored.has(entry))), ...stale];
}

/**
 * Reads the app's templates and code, and returns their faults. It builds no controller.
 *
 * @example
 * expect(mox.findFaults('shop').filter(({ rule }) => rule === 'name')).toEqual([]);
 */
export function findFaults(
  modules: string | readonly string[],
  options: CheckOptions = {},
): Finding[] {
  const call = 'mox.findFaults';
  return findingsOf(call, checkArguments(call, modules, options), options).map(
    ({ rule, level, file, line, name, message }) => ({ rule, level, file, line, name, message }),
  );
}
