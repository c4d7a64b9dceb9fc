import type { IScope } from 'angular';
import type { RouteView } from '../app/libraries/RouteDefinition';
import { cachedTemplate } from '../app/templateCache';
import { moxError } from '../core/errors';
import { hasMembers, isFunction, type Bag } from '../core/objects';
import type { Element, Injector } from '../core/types';
import { explainFailure } from '../diagnosis/explainFailure';
import { createSpy } from '../mocks/spies';
import { createView, type View } from '../view/createView';
import { wrap } from '../view/find';
import { linkOnStage } from '../view/linkOnStage';
import { createStage } from '../view/stage';
import { missingTemplate } from '../view/templateFiles';
import { noteAnyBinding } from '../diagnosis/listener';

export interface ControllerPlan {
  /** The name to show in error messages. */
  name: string;
  /** The controller's function, or its name with an optional `as`. */
  controller: unknown;
  /** The names that the controller injects. */
  injected: string[];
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

/** Builds a controller, and runs its `$onInit`. */
export function buildController(
  injector: Injector,
  plan: ControllerPlan,
  $scope: IScope,
  element?: Element,
): unknown {
  const { name, controller, injected, alias, bindings } = plan;
  const locals: Bag = { $scope, $element: element ?? wrap([document.createElement('div')]) };
  if (injected.includes('$attrs')) locals.$attrs = emptyAttributes();
  if (injected.includes('$transclude')) locals.$transclude = createSpy('$transclude');
  noteAnyBinding(true);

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

/** The HTML of a `template` or a `templateUrl`. Either may be a function of a route's parameters. */
export function htmlFor(
  injector: Injector,
  call: string,
  view: RouteView,
  params?: unknown,
): string {
  const valueOf = (given: unknown): string => String(isFunction(given) ? given(params) : given);
  if (view.template !== undefined) return valueOf(view.template);
  const url = valueOf(view.templateUrl);
  const html = cachedTemplate(injector.get('$templateCache'), url);
  if (html === undefined) throw moxError(call, missingTemplate(injector, url));
  return html;
}

/** Builds the controller, renders `html` on the controller's scope, and returns the view. */
export function showController(
  injector: Injector,
  plan: ControllerPlan,
  html: string,
  scope: IScope,
): View {
  const stage = createStage('mox.subject', true);
  const element = wrap([stage.container.appendChild(document.createElement('div'))]);
  Object.assign(scope, { $resolve: plan.locals });
  const ctrl = linkOnStage('mox.subject', plan.name, stage, scope, () => {
    const link = injector.get('$compile')(element.html(html).contents());
    const instance = buildController(injector, plan, scope, element) as object;
    link(scope);
    return instance;
  });
  return createView(element, {
    stage,
    outerScope: scope,
    readController: () => ctrl,
    setBindings: (values) => Object.assign(ctrl, values),
  });
}
