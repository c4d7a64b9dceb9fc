import {
  configuredTranslations,
  LOADS_TRANSLATIONS,
  translationKeys,
} from '../../app/libraries/angularTranslate';
import { errorIf, placeOfWord, type Fault, type TextPlace } from '../Finding';
import type { AppModel } from '../model/AppModel';
import { literalCalls, usesOfService, type StringLiteral } from '../model/calls';
import { literalsOf, walkTree } from '../model/expressions';
import { attributeOf } from '../model/parseTemplate';
import { allExpressions } from '../model/scopeExpressions';
import { didYouMean } from '../nearNames';

// This rule reports a literal angular-translate key that is in none of the translation tables.

function keysInTemplates(app: AppModel): StringLiteral[] {
  const used: StringLiteral[] = [];
  const add = (text: string, from: TextPlace): unknown =>
    text.includes(app.symbols[0]) || used.push({ text, place: placeOfWord(from, text) });
  for (const { tree, place } of allExpressions(app))
    walkTree(tree, ({ type, callee, arguments: args }) => {
      if (type === 'FilterExpression' && callee?.name === 'translate')
        for (const key of literalsOf(args?.[0])) add(key, place);
    });
  for (const { tag } of app.views.flatMap((view) => view.elements)) {
    const own = attributeOf(tag, 'translate');
    // With `translate-default`, a key may be missing on purpose.
    if (attributeOf(tag, 'translateDefault')) continue;
    for (const { name, value, valuePlace: place } of tag.attributes)
      if (/^translate(Attr[A-Z]|$)/.test(name) && !/^(yes|no)$/.test(value))
        add(value.trim(), place);
    const [child, ...others] = (own ? own.value === '' : tag.name === 'translate')
      ? tag.children
      : [];
    const hasOtherKey = tag.attributes.some(({ name }) => /^translateAttr/.test(name));
    if (child && 'value' in child && others.length === 0 && !hasOtherKey)
      add(child.value.trim(), child.place);
  }
  return used;
}

export function checkTranslations(app: AppModel, given: unknown[] | undefined): Fault[] {
  const provider = app.sandbox.provider('$translateProvider');
  const hasLoader = app.code.outerFunctions.some(({ frame }) =>
    LOADS_TRANSLATIONS.test(frame.source.code),
  );
  const tables = [...(given ?? []), ...(provider ? configuredTranslations(provider) : [])];
  if (!given && (hasLoader || tables.length === 0)) return [];
  const known = new Set(tables.flatMap((table) => translationKeys(table)));
  return (
    [...keysInTemplates(app), ...literalCalls(usesOfService(app, '$translate'), ['', 'instant'])]
      // A key that starts with a dot is relative to a `translate-namespace`, so it can't be looked up.
      .filter(({ text }) => text !== '' && !text.startsWith('.') && !known.has(text))
      .map(({ text: name, place }) => ({
        level: errorIf(!app.hasFailedBlock('$translateProvider')),
        name,
        message: `No table of translations has the key "${name}".${didYouMean(name, known)}`,
        place,
      }))
  );
}
