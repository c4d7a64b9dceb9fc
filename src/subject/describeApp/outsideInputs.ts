// When a build in `describeApp` fails because a value is undefined, this file works out why. The value may be an
// input that the spec should supply, such as a binding, or the app may have a bug.
import type { IDirective } from 'angular';
import escapeRegExp from 'lodash-es/escapeRegExp';
import { appPage } from '../../app/appPage';
import { hasContent, type RouteDefinition } from '../../app/libraries/RouteDefinition';
import { classesOf, prototypeOf } from '../../app/members';
import { bareFunction } from '../../app/dependenciesOf';
import type { SandboxInjector } from '../../app/sandbox/SandboxInjector';
import { allFunctions, withMethods, someNodeOfApp } from '../../app/source/mentions';
import { hasKind, UNKNOWN, type Shape, type Shapes } from '../../app/Shape';
import { sourcesWith, type Source } from '../../app/source/Source';
import {
  around,
  isFunctionNode,
  keyOf,
  lastName,
  textValue,
  type Node,
} from '../../app/source/syntax';
import { CALLED } from '../../app/source/uses';
import { cachedTemplate } from '../../app/templateCache';
import { isFunction, type Callable } from '../../core/objects';
import { causeAt, type Diagnosis, type Cause } from '../../diagnosis/BuildLog';
import { wholePath } from '../../diagnosis/Sample';
import { bindingsOf } from '../../view/mount/bindingsOf';
import { configuredRoutes } from '../findUnit';
import type { ListedUnit } from './units';
import { textOf } from '../../app/textOf';
import { injectorName } from '../../app/injectorNames';
import { ROUTERS } from '../../app/libraries/routers';

/**
 * Explains why a value was undefined during a build. `inputs` lists what the spec should supply, and `fault`
 * describes a bug in the app. Both may be set, as when a directive needs its parent's controller and also
 * uses a member that the real controller lacks.
 */
export interface Verdict {
  inputs: Cause[];
  fault?: string;
}

const isWrite = (node: Node, key: string): boolean =>
  node.type === 'AssignmentExpression' && keyOf(node.left) === key;

const isMerge = (node: Node | undefined): boolean =>
  node?.type === 'CallExpression' &&
  /^(extend|assign|assignIn|merge|defaults)$/.test(lastName(node.callee) ?? '');

/** Whether a value can be assumed to lack the member `key`. `shapes` lists the types that the value may have. */
function rulesOut(shapes: Shapes, key: string, isCalled: boolean): boolean {
  const lacks = (shape: Shape): boolean => {
    if (shape.isLate) return false;
    if (shape.kind === 'list') return isCalled && !(key in []) && !shape.members.has(key);
    if (shape.kind === 'object') return isCalled && key === 'then' && !shape.members.has(key);
    return hasKind([shape], 'nothing', 'flag', 'text', 'number');
  };
  return shapes.length > 0 && shapes.every(lacks);
}

/**
 * Whether the real service might have supplied the value that its mock lacked. Returns false if the app looks
 * wrong instead, as when it reads data straight from a promise, or reads a property that a method's result
 * can't have.
 */
function isDataOfRealService({ reader }: SandboxInjector, cause: Cause): boolean {
  const [service = '', ...steps] = wholePath(cause);
  let [holder, shapes] = [UNKNOWN, reader.service(service)];
  for (const [at, step] of steps.slice(0, cause.path.length).entries()) {
    if (
      hasKind(
        shapes.filter(({ isLate }) => !isLate),
        'promise',
      )
    )
      return false;
    if (steps[at - 1] === CALLED && rulesOut(shapes, step, steps[at + 1] === CALLED)) return false;
    [holder, shapes] =
      step === CALLED
        ? [UNKNOWN, reader.call(shapes, holder)]
        : [shapes, reader.member(shapes, step)];
  }
  return true;
}

function judgeParent({ sandbox, injector }: Diagnosis, cause: Cause): Verdict {
  const [parent = '', member, next] = wholePath(cause);
  const all = [...sandbox.once(allFunctions)];
  // An app may also provide the controller with `element.data('$nameController', …)`.
  const isSetByHand = (): boolean => all.some((fn) => textOf(fn).includes(`$${parent}Controller`));
  if (!injector.has(injectorName('directive', parent)) && !isSetByHand())
    return {
      inputs: [],
      fault: `It requires "${parent}", but no loaded module has such a directive.`,
    };
  const name = injectorName('directive', parent);
  const directives = sandbox.catalogue.modules.has(name) ? sandbox.directives(name) : [];
  if (directives.length === 0 || isSetByHand()) return { inputs: [cause] };
  const controllers = directives.flatMap(({ controller }) =>
    controller ? [bareFunction(sandbox.controllerOf(controller))] : [],
  );
  if (controllers.length === 0)
    return { inputs: [], fault: `It requires "${parent}", but that directive has no controller.` };
  if (member === undefined || next === undefined || !controllers.every(isFunction))
    return { inputs: [cause] };

  const prototypes = controllers.map((one) => prototypeOf(one as Callable));
  const own = [...controllers, ...prototypes.flatMap(classesOf)].flatMap(withMethods);
  // If the controller appears to inherit or to use a mixin, any of the app's functions may define the missing
  // method.
  const isOpen = own.some((fn) =>
    /\$controller|\.(invoke|call|apply|extend|assign)\(/.test(textOf(fn)),
  );
  const defines = ([{ nodes }]: [Source, unknown]): boolean =>
    nodes.some(
      (node) =>
        isWrite(node, member) ||
        textValue(node) === member ||
        ('key' in node && keyOf(node) === member),
    );
  const isMethod = next === CALLED;
  // A property that isn't a method may be set outside the parent controller's code. The parent directive's
  // template may set it, or that directive's `require` object may bind it.
  const mayBeGiven = ({ template, templateUrl, require }: IDirective): boolean => {
    const html =
      typeof templateUrl === 'string'
        ? cachedTemplate(injector.get('$templateCache'), templateUrl)
        : (templateUrl ?? template ?? '');
    return typeof html !== 'string' || html.includes(member) || member in Object(require);
  };
  const isThere =
    (!isMethod && directives.some(mayBeGiven)) ||
    prototypes.some((prototype) => member in prototype) ||
    directives.some((directive) => bindingsOf(directive).has(member)) ||
    sourcesWith(member, [
      ...own,
      ...(isOpen || !isMethod ? [...all, ...sandbox.makersOf(name)] : sandbox.makersOf(name)),
    ]).some(defines);
  return isThere
    ? { inputs: [cause] }
    : {
        inputs: [causeAt('require', [parent])],
        fault: `The controller of ${parent} has no ${isMethod ? 'method' : 'member'} "${member}".`,
      };
}

/**
 * Whether the source appears to read the property `key` before assigning it. This is assumed if one function
 * reads the property and assigns it later, or if the source assigns a function to it, as in
 * `$scope.key = function () {}`.
 */
function usesBeforeAssigning(source: Source, key: string): boolean {
  const mentions = source.nodes.filter(
    (node) => node.type === 'MemberExpression' && keyOf(node) === key,
  );
  return source.nodes.some((write) => {
    if (write.type !== 'AssignmentExpression' || !isWrite(write, key)) return false;
    const same = mentions.filter((one) => source.pathOf(one) === source.pathOf(write.left));
    const isDerived = same.some(({ start }) => start >= write.right.start && start < write.end);
    const fn = around(write, isFunctionNode);
    const isUsedBefore = same.some(
      (one) => one.end < write.start && around(one, isFunctionNode) === fn,
    );
    return isFunctionNode(write.right) || (isUsedBefore && !isDerived);
  });
}

/**
 * Whether `key` may be inherited from a scope above these routes. It could be set by a parent state, by
 * `index.html`, or by any code that isn't a route's controller.
 */
function mayBeSetAbove(
  { sandbox, injector }: Diagnosis,
  routes: RouteDefinition[],
  key: string,
): boolean {
  const controllersOf = (some: RouteDefinition[]): unknown[] =>
    some.flatMap(({ views }) =>
      views.map(({ controller }) => bareFunction(sandbox.controllerOf(controller))),
    );
  const parents = routes.flatMap((route) => route.parents);
  const [above, routed] = [controllersOf(parents), controllersOf(sandbox.once(configuredRoutes))];
  const functions = [...sandbox.once(allFunctions)].filter(
    (fn) => !routed.includes(bareFunction(fn)),
  );
  const word = new RegExp(`(^|[^\\w$.])${escapeRegExp(key)}(?![\\w$])`);
  const gives = (node: Node): boolean =>
    isWrite(node, key) ||
    (node.type === 'Property' && keyOf(node) === key && isMerge(node.parent?.parent)) ||
    (node.type === 'Property' && keyOf(node) === 'controllerAs' && textValue(node.value) === key) ||
    !!textValue(node)?.endsWith(` as ${key}`);
  const templates = parents
    .flatMap(({ views }) => views.filter(hasContent))
    .map(({ template, templateUrl }) =>
      typeof templateUrl === 'string'
        ? cachedTemplate(injector.get('$templateCache'), templateUrl)
        : template,
    );
  return (
    [...templates, appPage()?.html].some((html) => typeof html === 'string' && word.test(html)) ||
    sourcesWith(key, [...above, ...functions].flatMap(withMethods)).some(([{ nodes }]) =>
      nodes.some(gives),
    )
  );
}

function judgeScopeValue(diagnosis: Diagnosis, { name, kind }: ListedUnit, cause: Cause): Verdict {
  const { sandbox } = diagnosis;
  const [key = ''] = cause.path;
  const routes = sandbox
    .once(configuredRoutes)
    .filter((route) =>
      kind === 'page'
        ? route.name === name
        : kind === 'controller' &&
          route.views.some(
            ({ controller }) => sandbox.controllerOf(controller) === sandbox.controllerOf(name),
          ),
    );
  const own =
    kind === 'page'
      ? routes.flatMap(({ views }) =>
          views.map(({ controller }) => sandbox.controllerOf(controller)),
        )
      : kind === 'controller'
        ? [sandbox.controllerOf(name)]
        : sandbox.injectablesOf(injectorName('directive', name));
  if (sourcesWith(key, own).some(([source]) => usesBeforeAssigning(source, key)))
    return { inputs: [], fault: `It uses "${key}" on its scope before it has assigned it.` };
  if (routes.length > 0 && !mayBeSetAbove(diagnosis, routes, key))
    return {
      inputs: [],
      fault: `It is a page's controller, and nothing above that page puts "${key}" on a scope.`,
    };
  return { inputs: [cause] };
}

/**
 * Decides whether a missing URL parameter is an input to supply or a bug. If the router gives only strings
 * and arrays, calling a method that neither type has is a bug, unless the app assigns its own value to the
 * parameter.
 */
function judgeParameter({ sandbox }: Diagnosis, cause: Cause): Verdict {
  const [name = '', method = '', next] = wholePath(cause);
  const routers = ROUTERS.filter(({ service }) => sandbox.has(service));
  const isText = routers.length > 0 && routers.every(({ hasOnlyTextParams }) => hasOnlyTextParams);
  const assigns = (node: Node): boolean =>
    node.type === 'AssignmentExpression' &&
    node.left.type === 'MemberExpression' &&
    keyOf(node.left) === name &&
    /params$/i.test(lastName(node.left.object) ?? '');
  const isImpossible =
    isText &&
    next === CALLED &&
    !(method in String.prototype || method in []) &&
    !someNodeOfApp(sandbox, name, assigns);
  return isImpossible
    ? { inputs: [], fault: `The parameter "${name}" is a string, which has no method "${method}".` }
    : { inputs: [cause] };
}

export function judgeInput(diagnosis: Diagnosis, unit: ListedUnit, cause: Cause): Verdict {
  const [first = ''] = cause.path;
  if (cause.kind === 'attrs' && first.startsWith('$'))
    return { inputs: [], fault: `The attributes' object of AngularJS has no "${first}".` };
  if (cause.kind === 'params') return judgeParameter(diagnosis, cause);
  if (cause.kind === 'require') return judgeParent(diagnosis, cause);
  if (cause.kind === 'scope' && cause.path.length === 1)
    return judgeScopeValue(diagnosis, unit, cause);
  if (
    cause.kind !== 'mock' ||
    !diagnosis.sandbox.catalogue.services.has(first) ||
    diagnosis.unbuilt.has(first)
  )
    return { inputs: [cause] };
  return {
    inputs: [isDataOfRealService(diagnosis.sandbox, cause) ? cause : causeAt('shallow', [first])],
  };
}
