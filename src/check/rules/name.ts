import camelCase from 'lodash-es/camelCase';
import { didYouMean, placeOfWord, typoOf, type Fault, type Level } from '../Finding';
import { controllersOn } from '../model/applyAssignments';
import type { AppModel } from '../model/AppModel';
import { allExpressions } from '../model/calls';
import { namesOf, walkTree } from '../model/expressions';
import { Doubt, type Holder } from '../model/Holder';
import type { Mode, TemplateExpression } from '../model/TemplateModel';

// A call or a read of a name that nothing puts on that scope or controller.

interface Use {
  path: string[];
  isCalled: boolean;
}

/** Each chain of names in an expression. `a-b` with no spaces is one name, if the scope has `aB`. */
function usesIn({ tree, text, scope, mode }: TemplateExpression): Use[] {
  const uses: Use[] = [];
  // A directive may read such an attribute as text, whatever its binding says.
  if (mode === 'twoWay' && /^\w+(-\w+)+$/.test(text) && !scope.valuesOf(camelCase(text)))
    return uses;
  walkTree(tree, (node, parent) => {
    const dashed = `${node.left?.name}-${node.right?.name}`;
    const isDashed =
      node.operator === '-' &&
      text.includes(dashed) &&
      !scope.valuesOf(node.left?.name ?? '') &&
      !!scope.valuesOf(camelCase(dashed));
    const path = isDashed ? [dashed] : namesOf(node);
    if (path.length > 0 && parent?.object !== node)
      uses.push({ path, isCalled: parent?.callee === node });
    return !isDashed;
  });
  return uses;
}

function levelFor(doubt: Doubt, isCalled: boolean, mode: Mode): Level | undefined {
  if (doubt === Doubt.Mixed) return undefined;
  const isSure = doubt === Doubt.None || (doubt === Doubt.Data && isCalled);
  return isSure && mode !== 'twoWay' ? 'error' : 'warning';
}

const usage = (path: string[], isCalled: boolean): string =>
  isCalled ? `${path.join('.')}() is called` : `${path.join('.')} is read`;

function checkOnScope(
  app: AppModel,
  { scope, mode, place }: TemplateExpression,
  { path, isCalled: endsInCall }: Use,
): Fault[] {
  const [name = '', member = ''] = path;
  const isCalled = endsInCall && path.length === 1;
  // A library puts such names on a scope, and a directive gives its callback locals.
  if ((name.startsWith('$') && name !== '$ctrl') || name in Object.prototype) return [];
  if (
    (mode === 'callback' && !isCalled && name !== '$ctrl' && name !== 'vm') ||
    (mode === 'loose' && !isCalled)
  )
    return [];
  const line = scope.line();
  if (
    line.some(({ maybe }) => maybe.some((has) => has(name))) ||
    app.assigned.has(`$parent.${name}`)
  )
    return [];
  // It may be the alias of a controller in the app's index.html.
  if (app.hasUnseenParent(scope) && app.unplacedControllers.some((one) => one.valuesOf(member)))
    return [];

  const holders = line.flatMap((one) => one.holders);
  const known = holders.flatMap((holder) => holder.list());
  const controllers = controllersOn(scope);
  const [alias] = controllers.find(([, controller]) => controller.valuesOf(name)) ?? [];
  const [meantAlias] = controllers.find(([, controller]) => controller.valuesOf(member)) ?? [];
  const meant = alias
    ? `${alias}.${name}`
    : name.includes('-')
      ? camelCase(name)
      : typoOf(name, known);
  const doubt = Math.max(
    mode === 'loose' ? Doubt.Escaped : Doubt.None,
    ...holders.map((holder) => holder.doubt),
  );
  const level = meant ? 'error' : levelFor(doubt, isCalled, mode);
  const hint =
    (meant ?? meantAlias) ? ` Did you mean "${meant ?? meantAlias}"?` : didYouMean(name, known);
  const message = `${usage([name], isCalled)}, but nothing puts "${name}" on this scope.${hint}`;
  return level ? [{ level, name, message, place: placeOfWord(place, name) }] : [];
}

function checkOnHolders(
  app: AppModel,
  { mode, place }: TemplateExpression,
  holders: Holder[],
  path: string[],
  isCalled: boolean,
): Fault[] {
  const [owner, name] = path.slice(-2) as [string, string];
  if (
    name === '[]' ||
    name.startsWith('$') ||
    name in Object.prototype ||
    (mode === 'loose' && !isCalled)
  )
    return [];
  const isShared = holders.some((one) => one.isRequired || one.doubt >= Doubt.Escaped);
  if (app.assigned.has(`${owner}.${name}`) || (isShared && app.assigned.has(name))) return [];
  const known = holders.flatMap((holder) => holder.list());
  const isServices = holders.some(({ kind }) => kind === 'service');
  const doubt = Math.max(
    isServices && !isCalled ? Doubt.Escaped : Doubt.None,
    ...holders.map((holder) => holder.doubt),
  );
  const level = typoOf(name, known) ? 'error' : levelFor(doubt, isCalled, mode);
  const message = `${usage(path, isCalled)}, but ${holders[0]?.label} has no "${name}".${didYouMean(name, known)}`;
  return level ? [{ level, name, message, place: placeOfWord(place, name) }] : [];
}

function checkUse(app: AppModel, expression: TemplateExpression, use: Use): Fault[] {
  const { path, isCalled } = use;
  let values = expression.scope.valuesOf(path[0] as string);
  if (!values) return checkOnScope(app, expression, use);
  for (const [at, key] of [...path.entries()].slice(1)) {
    if (values.includes(undefined)) break;
    const holders = values as Holder[];
    values = holders.flatMap((holder) => holder.valuesOf(key) ?? []);
    if (values.length === 0)
      return checkOnHolders(
        app,
        expression,
        holders,
        path.slice(0, at + 1),
        isCalled && at === path.length - 1,
      );
  }
  return [];
}

export const checkNames = (app: AppModel): Fault[] =>
  allExpressions(app).flatMap((expression) =>
    usesIn(expression).flatMap((use) => checkUse(app, expression, use)),
  );
