import { requireModules } from '../app/modules/moduleStore';
import { nameList } from '../chain/Step';
import { requireOptions, wrongArgument } from '../core/errors';
import { isRecord } from '../core/objects';
import {
  requireRuleLevels,
  requireTarget,
  type RuleLevels,
  type TargetVersion,
} from './ruleOptions';

export interface CheckOptions {
  /**
   * The findings to leave out, each written as `'file: rule name'`. When `checkApp` fails, it prints such
   * entries, ready to paste.
   */
  ignore?: readonly string[];
  /** Overrides the level of each rule's findings, as in `{ attribute: 'warning', tag: 'off' }`. */
  rules?: RuleLevels;
  /** The version of AngularJS that the app is to run on. By default, the one that is loaded. */
  target?: TargetVersion;
  /**
   * angular-translate's tables, nested or flat, as objects or as paths of JSON files. Each key that the app
   * uses must be in at least one table.
   */
  translations?: string | object | readonly (string | object)[];
  /** Whether a warning fails `checkApp` too. */
  warningsFail?: boolean;
}

/** Validates the arguments of `checkApp` or `findFaults`, and returns the modules' names as an array. */
export function checkArguments(
  call: string,
  modules: string | readonly string[],
  options: CheckOptions,
): string[] {
  const roots = nameList(call, [modules], 'the name of a module');
  const {
    ignore = [],
    rules = {},
    target,
    translations = [],
    warningsFail = false,
  } = requireOptions(call, options, ['ignore', 'rules', 'target', 'translations', 'warningsFail']);
  if (!Array.isArray(ignore) || ignore.some((entry) => typeof entry !== 'string'))
    throw wrongArgument(call, 'an array of texts as "ignore"', ignore);
  requireRuleLevels(call, rules);
  requireTarget(call, target);
  if ([translations].flat().some((one) => typeof one !== 'string' && !isRecord(one)))
    throw wrongArgument(call, 'tables or the paths of their files as "translations"', translations);
  if (typeof warningsFail !== 'boolean')
    throw wrongArgument(call, 'true or false as "warningsFail"', warningsFail);
  requireModules(call, roots);
  return roots;
}
