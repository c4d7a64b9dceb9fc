import { knownNames } from '../../app/modules/moduleIndex';
import { didYouMean, placeOfWord, typoOf, type Fault } from '../Finding';
import type { AppModel } from '../model/AppModel';
import { allExpressions, literalCalls, registersLater, usesOfService } from '../model/calls';
import { walkTree } from '../model/expressions';

// A filter that no module has.

export function checkFilters(app: AppModel): Fault[] {
  const used = literalCalls(usesOfService(app, '$filter'), ['']);
  for (const { tree, mode, place } of allExpressions(app))
    walkTree(tree, ({ type, callee }) => {
      const text = callee?.name ?? '';
      if (type === 'FilterExpression' && mode !== 'loose')
        used.push({ text, place: placeOfWord(place, text) });
    });
  const { filters } = knownNames(app.sandbox.modules);
  return used
    .filter(({ text }) => !app.sandbox.has(`${text}Filter`))
    .map(({ text: name, place }) => ({
      level: typoOf(name, filters) || !registersLater(app, '$filterProvider') ? 'error' : 'warning',
      name,
      message: `No loaded module has a filter "${name}".${didYouMean(name, filters)}`,
      place,
    }));
}
