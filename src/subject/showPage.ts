import type { IScope } from 'angular';
import type { RouteView } from '../app/libraries/RouteDefinition';
import { cachedTemplate } from '../app/templateCache';
import { moxError } from '../core/errors';
import { hasOwn, isFunction, isThenable, type Bag, type Callable } from '../core/objects';
import type { Injector } from '../core/types';
import { createView, type View } from '../view/createView';
import { wrap } from '../view/find';
import { linkOnStage } from '../view/linkOnStage';
import { bindingsOf, toDashed } from '../view/mount/bindingsOf';
import { mountDirective } from '../view/mount/mount';
import { createStage } from '../view/stage';
import { missingTemplate } from '../view/templateFiles';
import { buildController } from './buildController';

const CALL = 'mox.subject';

export interface Showing {
  name: string;
  views: RouteView[];
  locals: Bag;
  params: Bag;
  bindings?: Bag;
}

export const hasContent = (view: RouteView): boolean =>
  (view.template ??
    view.templateUrl ??
    view.templateProvider ??
    view.component ??
    view.controller) !== undefined;

function templateOf(
  injector: Injector,
  view: RouteView,
  { name, locals, params }: Showing,
): string {
  const valueOf = (given: unknown): unknown => (isFunction(given) ? given(params) : given);
  if (view.template !== undefined) return String(valueOf(view.template));
  if (view.templateUrl !== undefined) {
    const url = String(valueOf(view.templateUrl));
    const html = cachedTemplate(injector.get('$templateCache'), url);
    if (html === undefined) throw moxError(CALL, missingTemplate(injector, url));
    return html;
  }
  if (view.templateProvider === undefined) return '';
  let html: unknown = injector.invoke(view.templateProvider as Callable, undefined, locals);
  if (isThenable(html)) html.then((text) => (html = text));
  injector.get('$rootScope').$digest();
  if (typeof html === 'string') return html;
  throw moxError(
    CALL,
    `the templateProvider of ${name} has given no HTML.`,
    'Give its mocks results with setupResults, or pass a `template`.',
  );
}

/** As ui-router does, each binding gets the resolve of its name. */
function resolvedBindings(
  injector: Injector,
  { component, bindings = {} }: RouteView,
  locals: Bag,
): [string, string][] {
  const [directive = {}] = injector.get<object[]>(`${component}Directive`);
  return [...bindingsOf(directive)]
    .map(([key, { attribute }]): [string, string] => [key, bindings[attribute] ?? attribute])
    .filter(([, local]) => hasOwn(locals, local));
}

function componentTag(injector: Injector, view: RouteView, locals: Bag): string {
  const element = document.createElement(toDashed(view.component as string));
  for (const [key, local] of resolvedBindings(injector, view, locals))
    element.setAttribute(toDashed(key), `$resolve[${JSON.stringify(local)}]`);
  return element.outerHTML;
}

/** A view of templates with their controllers. Its `ctrl` is the first of those. */
export function showPage(
  injector: Injector,
  showing: Showing,
  outerScope: IScope & Bag,
): { view: View; scope: IScope } {
  const { name, views, locals } = showing;
  const [only] = views;
  if (only?.component && views.length === 1) {
    const resolved = resolvedBindings(injector, only, locals).map(([key, local]) => [
      key,
      locals[local],
    ]);
    const scope = Object.fromEntries(
      Object.entries(outerScope).filter(([key]) => !key.startsWith('$')),
    );
    return mountDirective(CALL, only.component, {
      scope,
      bindings: { ...Object.fromEntries(resolved), ...showing.bindings },
    });
  }

  const templates = views.map((view) =>
    view.component ? componentTag(injector, view, locals) : templateOf(injector, view, showing),
  );
  const stage = createStage(CALL, true);
  const root = stage.container.appendChild(document.createElement('div'));
  const parts = linkOnStage(CALL, name, stage, outerScope, () =>
    views.map((view, at) => {
      const isAlone = views.length === 1;
      const element = wrap([isAlone ? root : root.appendChild(document.createElement('div'))]);
      const scope = Object.assign(isAlone ? outerScope : outerScope.$new(), { $resolve: locals });
      const link = injector.get('$compile')(element.html(templates[at] as string).contents());
      const controller =
        view.controller ??
        (view.controllerProvider &&
          injector.invoke(view.controllerProvider as Callable, undefined, locals));
      const plan = {
        name,
        controller,
        alias: view.controllerAs,
        locals,
        bindings: showing.bindings,
      };
      const ctrl = controller && buildController(injector, plan, scope, element);
      link(scope);
      return { ctrl, scope };
    }),
  );
  const { ctrl, scope = outerScope } = parts.find((part) => part.ctrl) ?? {};
  const view = createView(wrap([root]), {
    stage,
    outerScope,
    readController: () => ctrl ?? scope,
    setBindings: (values) => Object.assign(ctrl ?? scope, values),
  });
  return { view, scope };
}
