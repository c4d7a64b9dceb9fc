import sortBy from 'lodash-es/sortBy';
import uniqBy from 'lodash-es/uniqBy';
import { moduleNames } from '../app/modules/moduleStore';
import { missingIn, moduleGraph, type QueuedModule } from '../app/modules/queues';
import { sandboxFor } from '../app/sandbox/sandboxFor';
import { adviseOnBuild } from '../app/scripts/adviseOnBuild';
import { librarySetting } from '../chain/configuration';
import { SERVER_VALUES_ADVICE } from '../core/serverValues';
import { RULE_NAMES, type Fault, type Finding } from './Finding';
import { readApp, type AppModel } from './model/AppModel';
import { didYouMean } from './nearNames';
import { checkBindings } from './rules/binding';
import { checkBlocks } from './rules/block';
import { checkDuplicates } from './rules/duplicate';
import { checkModels } from './rules/model';
import { checkSources } from './rules/src';
import { checkSubmits } from './rules/submit';
import { checkUpgrade } from './rules/upgrade';
import { checkVariables } from './rules/variable';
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

/** A finding, with the text of its source line. */
export type LocatedFinding = Finding & SourceLine;

/** The options that individual rules need. */
export interface RuleSettings {
  /** angular-translate's tables, if the options give them. */
  tables?: unknown[];
  /** The version of AngularJS that the app is to run on, such as `1.8`. */
  target?: string;
}

const RULES: Record<
  (typeof RULE_NAMES)[number],
  (app: AppModel, settings: RuleSettings) => Fault[]
> = {
  name: checkNames,
  member: checkMembers,
  variable: checkVariables,
  injection: checkInjection,
  syntax: checkSyntax,
  filter: checkFilters,
  tag: checkTags,
  attribute: checkAttributes,
  duplicate: checkDuplicates,
  binding: checkBindings,
  model: checkModels,
  submit: checkSubmits,
  src: checkSources,
  state: checkStates,
  template: checkTemplates,
  controller: checkControllers,
  translation: (app, { tables }) => checkTranslations(app, tables),
  upgrade: (app, { target }) => checkUpgrade(app, target),
  block: checkBlocks,
};

/**
 * Reports required modules that aren't loaded. If there are any, the rules are skipped, because they would
 * report everything in those modules as missing.
 */
const missingModules = (graph: QueuedModule[]): Fault[] =>
  missingIn(graph).map(({ name, user }) => ({
    level: 'error',
    name,
    message: `The module ${user} requires "${name}", which is not loaded. Nothing else is checked until it is.${didYouMean(name, moduleNames()) || ` ${SERVER_VALUES_ADVICE}`}`,
    place: { unit: user, text: name, offset: 0 },
  }));

/** Runs all rules on these modules, and returns the findings sorted by file and line. */
export function runRules(roots: string[], settings: RuleSettings): LocatedFinding[] {
  const graph = moduleGraph(['ng', 'ngMock', ...roots]);
  adviseOnBuild(roots);
  const missing = missingModules(graph);
  const app =
    missing.length > 0 ? undefined : readApp(sandboxFor(graph, new Map(), librarySetting()), roots);
  const search = app?.search ?? new ScriptSearch();
  const found = RULE_NAMES.flatMap((rule) =>
    (app ? RULES[rule](app, settings) : rule === 'injection' ? missing : []).map(
      ({ place, ...fault }): LocatedFinding => ({
        rule,
        ...fault,
        ...(place.isUnsure && { level: 'warning' }),
        ...locate(place, search),
      }),
    ),
  );
  return uniqBy(
    sortBy(found, 'file', 'line', 'level'),
    ({ file, rule, name, line }) => `${file}: ${rule} ${name} ${line}`,
  );
}
