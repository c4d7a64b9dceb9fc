// This rule reports a filter that no loaded module registers.
import escapeRegExp from 'lodash-es/escapeRegExp';
import { knownNames } from '../../app/modules/moduleIndex';
import type { Fault } from '../Finding';
import type { AppModel } from '../model/AppModel';
import { literalCalls, usesOfService, type StringLiteral } from '../model/calls';
import { placeIn, walkTree } from '../model/expressions';
import { levelOfUnregistered } from '../model/levelOfUnregistered';
import { allExpressions } from '../model/scopeExpressions';
import { didYouMean, typoOf } from '../nearNames';
import { injectorName } from '../../app/injectorNames';

export function checkFilters(app: AppModel): Fault[] {
  const isUnknown = (name: string): boolean => !app.sandbox.has(injectorName('filter', name));
  const unknown: StringLiteral[] = literalCalls(usesOfService(app, '$filter'), ['']).filter(
    ({ text }) => isUnknown(text),
  );
  for (const expression of allExpressions(app).filter(({ mode }) => mode !== 'loose'))
    walkTree(expression.tree, ({ type, callee }) => {
      const text = callee?.name ?? '';
      if (type === 'FilterExpression' && isUnknown(text))
        unknown.push({
          text,
          place: placeIn(expression, `[^|]\\|\\s*${escapeRegExp(text)}(?![\\w$])`),
        });
    });
  const { filters } = knownNames(app.sandbox.modules);
  return unknown.map(({ text: name, place }) => ({
    level: levelOfUnregistered(app, '$filterProvider', typoOf(name, filters)),
    name,
    message: `No loaded module has a filter "${name}".${didYouMean(name, filters)}`,
    place,
  }));
}
