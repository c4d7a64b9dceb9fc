// This rule reports an `ng-model` expression that can't be assigned, for which AngularJS throws
// `nonassign`.
import { errorIf, type Fault } from '../Finding';
import type { AppModel } from '../model/AppModel';
import { parseExpression } from '../model/expressions';
import { attributeOf, type Tag } from '../model/parseTemplate';

/**
 * Whether `ng-model-options` on this element or an ancestor may turn on `getterSetter`. Options that aren't
 * an object literal, as in `ng-model-options="vm.options"`, can't be read, so they are assumed to turn it on.
 */
function mayUseGetterSetter(tag: Tag | undefined): boolean {
  const options = tag && attributeOf(tag, 'ngModelOptions')?.value;
  return !!tag && (/getterSetter|^\s*[^{\s]/.test(options ?? '') || mayUseGetterSetter(tag.parent));
}

export function checkModels(app: AppModel): Fault[] {
  const elements = app.views.flatMap((view) => view.elements);
  const isInherited = (): boolean =>
    elements.some(
      ({ tag }) =>
        attributeOf(tag, 'ngModelOptions')?.value.includes('getterSetter') &&
        !attributeOf(tag, 'ngModel'),
    );
  return elements.flatMap(({ tag }): Fault[] => {
    const model = attributeOf(tag, 'ngModel');
    const tree = model?.value.trim() && parseExpression(model.value);
    if (
      !model ||
      !tree ||
      /^(Identifier|MemberExpression)$/.test(tree.type) ||
      mayUseGetterSetter(tag)
    )
      return [];
    const name = model.value.trim();
    const message = `ng-model needs a name that it can assign, and "${name}" is none.`;
    return [{ level: errorIf(!isInherited()), name, message, place: model.valuePlace }];
  });
}
