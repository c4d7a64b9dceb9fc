import sortBy from 'lodash-es/sortBy';
import uniqBy from 'lodash-es/uniqBy';
import { findModule, moduleNames, requireModules } from '../app/modules/moduleStore';
import { moduleGraph, type QueuedModule } from '../app/modules/queues';
import { sandboxFor } from '../app/sandbox/sandboxFor';
import { adviseOnBuild } from '../app/scripts/adviseOnBuild';
import { librarySetting } from '../chain/configuration';
import { nameList } from '../chain/Step';
import { moxError, requireOptions, wrongArgument } from '../core/errors';
import { parseJsonFile, readText } from '../core/files';
import { isRecord } from '../core/objects';
import { show } from '../core/show';
import { runner } from '../runner/runner';
import { didYouMean, RULE_NAMES, type Fault, type Finding } from './Finding';
import { AppModel } from './model/AppModel';
import { checkAttributes } from './rules/attribute';
import { checkControllers } from './rules/controller';
import { checkFilters } from './rules/filter';
import { checkInjection } from './rules/injection';
import { checkMembers } from './rules/member';
import { checkNames } from './rules/name';
import { checkStates } from './rules/state';
import { checkSyntax } from './rules/syntax';
import { checkTags } from './rules/tag';
import { checkTemplates } from './rules/template';
import { checkTranslations } from './rules/translation';
import { locate, type SourceLine } from './scripts';
import { ScriptSearch } from './ScriptSearch';

export interface CheckOptions {
  /** Findings to leave out, as a failure of `checkApp` prints them. */
  ignore?: readonly string[];
  /** angular-translate's tables or their JSON files, nested or flat. A key must be in one of them. */
  translations?: string | object | readonly (string | object)[];
  /** Has a warning fail `checkApp` too. */
  warningsFail?: boolean;
}

/** A finding, with the line that it is on. */
export type Located = Finding & SourceLine;

const RULES: Record<(typeof RULE_NAMES)[number], (app: AppModel, tables?: unknown[]) => Fault[]> = {
  name: checkNames,
  member: checkMembers,
  injection: checkInjection,
  syntax: checkSyntax,
  filter: checkFilters,
  tag: checkTags,
  attribute: checkAttributes,
  state: checkStates,
  template: checkTemplates,
  controller: checkControllers,
  translation: checkTranslations,
};

/** It has no line number, so that it outlives an edit. */
export const ignoreEntryOf = ({ file, rule, name }: Finding): string => `${file}: ${rule} ${name}`;

/** An entry may also name what was built from the source. */
const entriesFor = (one: Located): string[] =>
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

/** AngularJS can't start an app that lacks a module, and all that the module has would seem missing. */
function missingModules(graph: QueuedModule[]): Fault[] {
  return graph.flatMap(({ name: unit, requires }) =>
    requires
      .filter((name) => typeof name === 'string' && !findModule(name))
      .map((name): Fault => ({
        level: 'error',
        name,
        message: `The module ${unit} requires "${name}", which is not loaded. Nothing else is checked until it is.${didYouMean(name, moduleNames())}`,
        place: { unit, text: name, offset: 0 },
      })),
  );
}

export function runRules(
  call: string,
  roots: string[],
  { ignore = [], translations }: CheckOptions,
): Located[] {
  const tables =
    translations === undefined
      ? undefined
      : [translations].flat().map((one) => readTable(call, one));
  const graph = moduleGraph(['ng', 'ngMock', ...roots]);
  adviseOnBuild(roots);
  const missing = missingModules(graph);
  const app =
    missing.length > 0
      ? undefined
      : new AppModel(sandboxFor(graph, new Map(), librarySetting()), roots);
  const search = app?.search ?? new ScriptSearch();
  const found = RULE_NAMES.flatMap((rule) =>
    (app ? RULES[rule](app, tables) : rule === 'injection' ? missing : []).map(
      ({ place, ...fault }): Located => ({ rule, ...fault, ...locate(place, search) }),
    ),
  );
  const all = uniqBy(
    sortBy(found, 'file', 'line', 'level'),
    (one) => `${ignoreEntryOf(one)} ${one.line}`,
  );
  const matched = new Set(all.flatMap(entriesFor));
  const stale = ignore
    .filter((entry) => !matched.has(entry))
    .map((name): Located => ({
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
  return runRules(call, checkArguments(call, modules, options), options).map(
    ({ rule, level, file, line, name, message }) => ({ rule, level, file, line, name, message }),
  );
}
