import { isCallee, keyOf, type Node } from '../../app/source/syntax';
import { getOrCreate, memoizeWeakly } from '../../core/objects';
import { placeOfNode } from './AppCode';
import type { AppModel } from './AppModel';
import { isTested, literalCalls, membersUsed } from './calls';
import { parseExpression } from './expressions';
import { Scope } from './Scope';
import type { TemplateExpression } from './TemplateModel';
import type { DependencyUses } from './UnitNames';
import { isTarget } from './writes';

/**
 * For each function that injects `$scope`, returns its uses of `$scope`, and a `Scope` in which to look up
 * `name` for each `$scope.name`. The function may run on several scopes, so the returned `Scope` inherits
 * from all of them.
 */
function scopeUsesOf(app: AppModel): { uses: DependencyUses; scope: Scope }[] {
  const scopes = new Map<DependencyUses, Scope[]>();
  for (const [{ scopeUses, isMixedIn }, placed] of app.placements)
    for (const uses of scopeUses)
      getOrCreate(scopes, uses, () => []).push(
        ...placed,
        ...(isMixedIn ? [app.unknownParent] : []),
      );
  return [...scopes].map(([uses, parents]) => ({ uses, scope: new Scope([], parents) }));
}

function watchedExpressions(app: AppModel): TemplateExpression[] {
  return scopeUsesOf(app).flatMap(({ uses, scope }) =>
    literalCalls([uses], ['$watch', '$watchCollection', '$watchGroup']).map(
      ({ text, place }): TemplateExpression => ({
        text,
        place,
        tree: parseExpression(text),
        mode: 'read',
        scope,
      }),
    ),
  );
}

/**
 * Returns the templates' expressions, plus the strings that controllers and directives pass to
 * `$watch` and the like.
 */
export const allExpressions = memoizeWeakly((app: AppModel): TemplateExpression[] => [
  ...app.views.flatMap((view) => view.expressions),
  ...watchedExpressions(app),
]);

/**
 * Finds each `$scope.name` that the app's code reads. Each is returned as a `TemplateExpression`, so that the
 * rule for names in templates can check it too.
 */
export function readsInCode(app: AppModel): TemplateExpression[] {
  return scopeUsesOf(app).flatMap(({ uses, scope }) =>
    !app.sandbox.libraryOf(uses.code.unit)
      ? membersUsed(uses).flatMap((member): TemplateExpression[] => {
          const name = keyOf(member);
          if (
            !name ||
            isTarget(member) ||
            (member.parent as Node & { operator?: string }).operator === 'delete'
          )
            return [];
          const text = isCallee(member) ? `${name}()` : name;
          const mode = isTested(uses.code.frame.source, member) ? 'tested' : 'read';
          return [
            {
              text,
              tree: parseExpression(text),
              mode,
              scope,
              place: placeOfNode(uses.code, member.property),
            },
          ];
        })
      : [],
  );
}
