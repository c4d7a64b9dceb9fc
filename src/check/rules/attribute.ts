import kebabCase from 'lodash-es/kebabCase';
import { isRecord } from '../../core/objects';
import { bindingsOf, toDashed } from '../../view/mount/bindingsOf';
import { didYouMean, typoOf, type Fault } from '../Finding';
import type { AppModel } from '../model/AppModel';
import { isHtmlAttribute } from '../model/parseTemplate';
import type { ViewElement } from '../model/TemplateModel';

// An attribute of a component that is no binding, directive or HTML attribute.

function checkElement(app: AppModel, { tag, directives }: ViewElement): Fault[] {
  const component = directives.find(({ name, scope }) => name === tag.name && isRecord(scope));
  if (!component) return [];
  const bindings = directives.flatMap((one) =>
    [...bindingsOf(one).values()].map(({ attribute }) => attribute),
  );
  const code = directives.flatMap((one) => [app.namesOf(one).words, app.wordsOfLibrary(one)]);
  const isOwn = app.code.isOwn(`${component.name}Directive`);

  return tag.attributes.flatMap(({ name: full, written, value, place }): Fault[] => {
    const name = full.replace(/^ngAttr(.)/, (_all, first: string) => first.toLowerCase());
    if (bindings.includes(name)) return [];
    // HTML has no capitals, so `onClose` arrives as `onclose`.
    const isMiscased = bindings.some((one) => one.toLowerCase() === name);
    const isStandard = isHtmlAttribute(written) || isHtmlAttribute(kebabCase(name));
    if ((isStandard && !isMiscased) || /^ng[A-Z]/.test(name)) return [];
    if (app.sandbox.has(`${name}Directive`)) return [];
    // A binding's own name is in the code too, where its attribute has another.
    const isRenamed = bindingsOf(component).has(name);
    const reads = directives.length > 1 || !isOwn || app.namesOf(component).takesAttributes;
    if (reads && !isRenamed && code.some((words) => words?.has(name) || words?.has(written)))
      return [];
    const known = bindings.map(toDashed);
    const isTypo = !!typoOf(toDashed(name), known) || isRenamed || isMiscased;
    // A style sheet or a test may select by it.
    if (!isTypo && (!isOwn || /^(data|x)-/.test(written))) return [];
    const message = `${component.name} has no binding "${written}", and that is no directive or HTML attribute.${didYouMean(written, known)}`;
    return [{ level: isTypo || value !== '' ? 'error' : 'warning', name: written, message, place }];
  });
}

export const checkAttributes = (app: AppModel): Fault[] =>
  app.views.flatMap((view) => view.elements).flatMap((element) => checkElement(app, element));
