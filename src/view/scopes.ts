import type { IScope } from 'angular';
import attempt from 'lodash-es/attempt';
import { parseControllerName } from '../app/controllerName';
import { loadedNames } from '../app/modules/moduleIndex';
import { moxError, requireName, suggest, wrongArgument } from '../core/errors';
import { isObject, type Bag, type Callable } from '../core/objects';
import { messageOf } from '../core/show';
import type { Untyped } from '../core/types';
import { explainTypeError } from '../diagnosis/explainFailure';
import { requireInjector, service } from '../runner/specInjector';
import { currentLifetime, state } from '../runner/specState';
import { noteOrigin, noteParentScopes } from '../diagnosis/listener';

const latest = (): { scope?: IScope } => ({});

/**
 * Creates a child of `$rootScope` with these values. The scope is also stored as the spec's `this.$scope`.
 *
 * @example
 * const scope = createScope({ patient: { name: 'Ada' } });
 */
export function createScope<Values extends object = object>(
  values?: Values,
): IScope & Values & Bag {
  if (values !== undefined && !isObject(values)) {
    throw wrongArgument('createScope', 'an object of values', values);
  }
  return childOf(service('createScope', '$rootScope'), values) as IScope & Values & Bag;
}

function childOf(parent: IScope, values: object | undefined): IScope & Bag {
  const scope = Object.assign(parent.$new(), values);
  currentLifetime().onEnd(() => explainTypeError('the end of its scope', () => scope.$destroy()));
  return makeLatestScope(scope);
}

/** Makes `scope` the default for helpers such as `compileHtml` and `createController`. */
export function makeLatestScope(scope: IScope): IScope & Bag {
  currentLifetime().value(latest).scope = scope;
  if (state.context) state.context.$scope = scope;
  return scope as IScope & Bag;
}

/** The scope that was made last in this spec. */
export const latestScope = (): IScope | undefined => currentLifetime().peek(latest)?.scope;

/** Like `createScope`, but with `parents` empty scopes between the new scope and the root scope. */
export function createNestedScope(values: object | undefined, parents = 0): IScope & Bag {
  let parent: IScope = service('createScope', '$rootScope');
  for (let left = parents; left > 0; left--) {
    parent = parent.$new();
    noteOrigin(parent, { kind: 'rootScope', path: [] });
  }
  noteParentScopes(parents);
  return childOf(parent, values);
}

/** Returns `given` if there is one. Otherwise it returns the most recently created scope, or creates a scope. */
export function scopeFor(call: string, given: IScope | null | undefined): IScope {
  requireInjector(call);
  return (
    given ??
    currentLifetime().value(latest).scope ??
    state.shared.value(latest).scope ??
    createScope()
  );
}

/**
 * Builds a controller. As with `$controller`, `$onInit` is left for the spec to call.
 *
 * @example
 * const list = createController('PatientListController', createScope(), { pageSize: 10 });
 */
export function createController<Controller = Untyped>(
  name: string | (new (...args: never[]) => Controller),
  scope?: IScope | null,
  locals?: object | null,
  bindings?: object,
): Controller {
  const call = 'createController';
  if (typeof name !== 'function') requireName(call, name, 'the name of a controller');
  const $controller = service(call, '$controller');
  const allLocals = { $scope: scopeFor(call, scope), ...locals };
  try {
    return $controller<Controller>(name as string, allLocals, bindings);
  } catch (error) {
    const bare = parseControllerName(String(name)).name;
    const isUnknown = /ctrlreg|areq/.test(messageOf(error)) && messageOf(error).includes(bare);
    if (!isUnknown) throw error;
    const choices = suggest(bare, loadedNames(requireInjector(call)).controllers, 'Controllers');
    throw moxError(call, `the controller "${bare}" is not registered.${choices}`);
  }
}

interface ScopeLinks {
  $$childHead: ScopeLinks | null;
  $$nextSibling: ScopeLinks | null;
  $$listeners: { $destroy?: (Callable | null)[] };
}

/**
 * Destroys a scope whose linking threw. Errors of its `$destroy` handlers are swallowed, so that they don't
 * hide the first error.
 */
export function destroyHalfBuilt(root: IScope): void {
  const muffle = (scope: ScopeLinks): void => {
    scope.$$listeners.$destroy = scope.$$listeners.$destroy?.map(
      (listener) => listener && ((...args) => attempt(listener, ...args)),
    );
    for (let child = scope.$$childHead; child; child = child.$$nextSibling) muffle(child);
  };
  muffle(root as unknown as ScopeLinks);
  root.$destroy();
}
