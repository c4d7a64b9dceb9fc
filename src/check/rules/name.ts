// This rule reports a name that is read or called, but that nothing puts on the scope or the controller.
import camelCase from 'lodash-es/camelCase';
import { errorIf, type Fault, type Level } from '../Finding';
import type { AppModel } from '../model/AppModel';
import { namesOf, placeOfPath, walkTree } from '../model/expressions';
import { Doubt, type MemberSet } from '../model/MemberSet';
import { allExpressions, readsInCode } from '../model/scopeExpressions';
import type { ExpressionMode, TemplateExpression } from '../model/TemplateModel';
import { didYouMean, typoOf } from '../nearNames';

const SCOPE_METHODS =
  '$apply $applyAsync $broadcast $destroy $digest $emit $eval $evalAsync $watch $watchCollection $watchGroup'.split(
    ' ',
  );

interface PathUse {
  path: string[];
  isCalled: boolean;
}

/**
 * Lists the property paths, such as `vm.user.name`, in an expression. `user-name` is listed as one misspelt
 * name, and not as a subtraction, if the scope has `userName` but no `user`.
 */
export function usesIn({ tree, text, scope, mode }: TemplateExpression): PathUse[] {
  const uses: PathUse[] = [];
  // A value such as `top-left` in a `=` binding is skipped, because the directive may read the
  // attribute as plain text.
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

/** The facts that decide whether a missing name is an error or a warning. */
interface MissingName {
  name: string;
  /** False if it is unclear which scopes the name is looked up on at run time. */
  isKnown: boolean;
  doubt: Doubt;
  /** Whether the name is surely a typo of a known one. */
  isTypo: boolean;
  isCalled: boolean;
  mode: ExpressionMode;
}

/** Decides whether a missing name is an error, a warning, or not reported at all. */
function levelOf(
  app: AppModel,
  { name, isKnown, doubt, isTypo, isCalled, mode }: MissingName,
): Level | undefined {
  const isAssignedElsewhere = app.assignedOnUnknown.has(name);
  if (isTypo) return errorIf(isKnown && !isAssignedElsewhere);
  if (doubt === Doubt.Mixed || (!isKnown && mode === 'tested')) return undefined;
  const isComplete = doubt === Doubt.None || (doubt === Doubt.Data && isCalled);
  return errorIf(
    isKnown && isComplete && !isAssignedElsewhere && mode !== 'twoWay' && mode !== 'tested',
  );
}

const usage = (path: string[], isCalled: boolean): string =>
  isCalled ? `${path.join('.')}() is called` : `${path.join('.')} is read`;

/**
 * Reports the first name of a path, such as `user` in `user.name`, if no scope has it. The report may be
 * downgraded or dropped if code that wasn't analysed might add the name.
 */
export function missingOnScope(
  app: AppModel,
  expression: TemplateExpression,
  { path, isCalled: endsInCall }: PathUse,
): Fault[] {
  const { scope, mode } = expression;
  const [name = '', member = ''] = path;
  const isCalled = endsInCall && path.length === 1;
  const scopes = scope.withAncestors();
  if (
    scopes.some(({ mayHave: maybe }) => maybe.some((has) => has(name))) ||
    app.assigned.has(`$parent.${name}`)
  )
    return [];
  // In `cart.total`, `cart` may be the alias of a controller whose `ng-controller` is in markup
  // that wasn't read.
  const hasUnseenParent = scopes.includes(app.routeParent) || scopes.includes(app.unknownParent);
  if (hasUnseenParent && member && app.unplacedControllers.some((one) => one.valuesOf(member)))
    return [];

  const members = scopes.flatMap((one) => one.members);
  const known = members.map((one) => one.finalList());
  if (name.startsWith('$')) known.push(SCOPE_METHODS);
  const controllers = scope.controllers();
  const [alias] = controllers.find(([, controller]) => controller.valuesOf(name)) ?? [];
  const [meantAlias] = controllers.find(([, controller]) => controller.valuesOf(member)) ?? [];
  const meant = alias
    ? `${alias}.${name}`
    : name.includes('-')
      ? camelCase(name)
      : typoOf(name, ...known);
  const level = levelOf(app, {
    name,
    isKnown: scopes.every(({ isKnown }) => isKnown),
    doubt: Math.max(
      mode === 'loose' ? Doubt.Escaped : Doubt.None,
      ...members.map(({ doubt }) => doubt),
    ),
    isTypo: !!meant,
    isCalled,
    mode,
  });
  if (!level) return [];
  const hint =
    (meant ?? meantAlias) ? ` Did you mean "${meant ?? meantAlias}"?` : didYouMean(name, ...known);
  const message = `${usage([name], isCalled)}, but nothing puts "${name}" on this scope.${hint}`;
  return [{ level, name, message, place: placeOfPath(expression, [name]) }];
}

function missingOnOwners(
  app: AppModel,
  expression: TemplateExpression,
  owners: MemberSet[],
  { path, isCalled }: PathUse,
  isKnown: boolean,
): Fault[] {
  const { mode } = expression;
  const [owner, name] = path.slice(-2) as [string, string];
  if (
    name === '[]' ||
    name.startsWith('$') ||
    name in Object.prototype ||
    (mode === 'loose' && !isCalled)
  )
    return [];
  const isShared = owners.some((one) => one.isRequired || one.doubt >= Doubt.Escaped);
  if (app.assigned.has(`${owner}.${name}`) || ((isShared || !isKnown) && app.assigned.has(name)))
    return [];
  const known = owners.map((one) => one.finalList());
  const isOfService = owners.some(({ kind }) => kind === 'service');
  const doubt = Math.max(
    isOfService && !isCalled ? Doubt.Escaped : Doubt.None,
    ...owners.map((one) => one.doubt),
  );
  const level = levelOf(app, {
    name,
    isKnown,
    doubt,
    isTypo: !!typoOf(name, ...known),
    isCalled,
    mode,
  });
  if (!level) return [];
  const message = `${usage(path, isCalled)}, but ${owners[0]?.label} has no "${name}".${didYouMean(name, ...known)}`;
  return [{ level, name, message, place: placeOfPath(expression, path) }];
}

/**
 * Whether a name that wasn't found on the scope may still exist at run time. For example, libraries add names
 * that start with `$` to scopes, and a directive passes locals to its `&` bindings.
 */
function mayExistAtRunTime({ mode }: TemplateExpression, { path, isCalled }: PathUse): boolean {
  const [name = ''] = path;
  if (isCalled && path.length === 1 && typoOf(name, SCOPE_METHODS)) return false;
  if ((name.startsWith('$') && name !== '$ctrl') || name in Object.prototype) return true;
  if (isCalled && path.length === 1) return false;
  return mode === 'loose' || (mode === 'callback' && name !== '$ctrl' && name !== 'vm');
}

function checkUse(app: AppModel, expression: TemplateExpression, use: PathUse): Fault[] {
  const { path } = use;
  const found = expression.scope.lookUp(path[0] as string);
  let { values } = found;
  if (!values)
    return mayExistAtRunTime(expression, use) ? [] : missingOnScope(app, expression, use);
  for (const [at, key] of [...path.entries()].slice(1)) {
    if (values.includes(undefined)) break;
    const owners = values as MemberSet[];
    values = owners.flatMap((one) => one.valuesOf(key) ?? []);
    const missing = {
      path: path.slice(0, at + 1),
      isCalled: use.isCalled && at === path.length - 1,
    };
    if (values.length === 0)
      return missingOnOwners(app, expression, owners, missing, found.isKnown);
  }
  return [];
}

export const checkNames = (app: AppModel): Fault[] =>
  [...allExpressions(app), ...readsInCode(app)].flatMap((expression) =>
    usesIn(expression).flatMap((use) => checkUse(app, expression, use)),
  );
