import type { IScope } from 'angular';
import { dependenciesOf } from '../app/injector/dependenciesOf';
import { hasMembers, isFunction, type Bag } from '../core/objects';
import type { Element, Injector } from '../core/types';
import { explainFailure } from '../diagnosis/explainFailure';
import { currentLog } from '../diagnosis/BuildLog';
import { createSpy } from '../mocks/spies';
import { wrap } from '../view/find';

export interface ControllerPlan {
  /** For messages. */
  name: string;
  /** Its name, perhaps with an `as`, or its function. */
  controller: unknown;
  alias?: string;
  locals: Bag;
  bindings?: object;
}

function callHook(instance: unknown, hook: string): void {
  const method = hasMembers(instance) && instance[hook];
  if (isFunction(method)) method.call(instance);
}

const emptyAttributes = (): Bag => ({
  $attr: {},
  $observe: createSpy('$attrs.$observe'),
  $set: createSpy('$attrs.$set'),
});

/** Builds a controller as a router does, and runs its `$onInit`. */
export function buildController(
  injector: Injector,
  plan: ControllerPlan,
  $scope: IScope,
  element?: Element,
): unknown {
  const { name, controller, alias, bindings } = plan;
  const log = currentLog();
  const injected = dependenciesOf(log?.sandbox.controllerOf(controller));
  const locals: Bag = { $scope, $element: element ?? wrap([document.createElement('div')]) };
  if (injected.includes('$attrs')) locals.$attrs = emptyAttributes();
  if (injected.includes('$transclude')) locals.$transclude = createSpy('$transclude');
  if (log) log.takesAnyBinding = true;

  return explainFailure(name, () => {
    const instance = injector.get('$controller')<unknown>(
      controller as string,
      { ...locals, ...plan.locals },
      bindings,
    );
    if (alias) ($scope as unknown as Bag)[alias] = instance;
    element?.data('$ngControllerController', instance as object);
    $scope.$on('$destroy', () => callHook(instance, '$onDestroy'));
    callHook(instance, '$onInit');
    return instance;
  });
}
