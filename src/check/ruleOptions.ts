import { moxError, suggest, wrongArgument } from '../core/errors';
import { isRecord } from '../core/objects';
import { RULE_NAMES, type Level } from './Finding';

const LEVELS = ['error', 'warning', 'off'];
const TARGETS = ['1.5', '1.6', '1.7', '1.8'] as const;

export type RuleLevels = Partial<Record<(typeof RULE_NAMES)[number], Level | 'off'>>;
export type TargetVersion = (typeof TARGETS)[number];

export function requireRuleLevels(call: string, rules: unknown): RuleLevels {
  if (!isRecord(rules)) throw wrongArgument(call, 'a level for each rule as "rules"', rules);
  for (const [rule, level] of Object.entries(rules)) {
    if (!RULE_NAMES.some((name) => name === rule))
      throw moxError(call, `there is no rule "${rule}".${suggest(rule, RULE_NAMES, 'Rules')}`);
    if (!LEVELS.includes(level as string))
      throw wrongArgument(call, `'error', 'warning' or 'off' for the rule "${rule}"`, level);
  }
  return rules;
}

export function requireTarget(call: string, target: unknown): TargetVersion | undefined {
  if (target === undefined || TARGETS.includes(target as TargetVersion))
    return target as TargetVersion;
  throw wrongArgument(call, `'1.5', '1.6', '1.7' or '1.8' as "target"`, target);
}
