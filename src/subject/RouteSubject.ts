import type { IScope } from 'angular';
import { parseControllerName } from '../app/controllerName';
import type { Build } from '../app/injector/Build';
import {
  hasContent,
  type RouteEntry,
  type RouteDefinition,
  type RouteView,
} from '../app/libraries/RouteDefinition';
import { routerOf } from '../app/libraries/routers';
import { sourcesWith } from '../app/source/Source';
import { parameterFor } from '../app/source/uses';
import { moxError } from '../core/errors';
import { hasOwn, type Bag, type Callable } from '../core/objects';
import type { Isolation } from '../isolation/Isolation';
import { registry } from '../mocks/registry';
import { createView, type View } from '../view/createView';
import { wrap } from '../view/find';
import { linkOnStage } from '../view/linkOnStage';
import { HOLDER } from '../view/mount/BoundValues';
import { MountedDirective } from '../view/mount/MountedDirective';
import { createNestedScope } from '../view/scopes';
import { createStage } from '../view/stage';
import { htmlFor } from './buildController';
import { warnUnused } from './Locals';
import type { SubjectOptions } from './options';
import { showInMocks } from './routeParams';
import { noteAnyBinding, noteRoute } from '../diagnosis/listener';

const CALL = 'mox.subject';

/**
 * Renders a route for `mox.subject`. The app's real router makes the transition and fills the `ng-view` or
 * `ui-view`.
 */
export class RouteSubject {
  /** The controllers that the router has made, each with its scope. */
  private readonly controllers = new Map<IScope, unknown>();
  private outerScope?: IScope;

  constructor(
    private readonly name: string,
    private readonly route: RouteDefinition,
    private readonly options: SubjectOptions,
    private readonly build: Build,
    private readonly isolation: Isolation,
  ) {
    if (routerOf(route).needsOwnServices) isolation.keepRouter(routerOf(route));
    if (build.isReplaced('$controller')) return;
    build.replace('$controller', (buildReal) =>
      this.watching(isolation.provide('$controller', buildReal) as Callable),
    );
  }

  show(locals: Bag, fillsParams: boolean): { view: View; scope: IScope } {
    const { name, route, options, build } = this;
    let isEntered = false;
    const entry: RouteEntry = {
      route,
      locals,
      fillsParams,
      params: { ...route.params, ...options.params },
      changesTo: (view, at) => this.changesTo(view, at),
      onEnter(current) {
        isEntered = true;
        showInMocks(routerOf(route), current);
      },
    };
    const { outlets, params, enter } = routerOf(route).prepare(build, entry, (service) =>
      this.isolation.parts.realService(service),
    );
    this.noteLimits(params);

    const component = outlets.length === 1 ? this.bindComponent(outlets[0] as Element) : undefined;
    const values = { ...options.scope, ...(component && { [HOLDER]: component.bound.values }) };
    const outerScope = (this.outerScope = createNestedScope(values, options.parentScopes));
    registry().add('$scope', outerScope);
    const stage = createStage(CALL, true);
    const root = stage.container.appendChild(document.createElement('div'));
    // A router replaces the `ng-view` or `ui-view` element, so each is wrapped in a `div` that stays in place.
    const holders = outlets.map((outlet) => {
      const holder = root.appendChild(document.createElement('div'));
      return holder.appendChild(outlet).parentElement as Element;
    });
    linkOnStage(CALL, name, stage, outerScope, () => {
      build.injector.get('$compile')(wrap([root]))(outerScope);
      enter();
      if (!isEntered) throw this.neverShown();
    });

    const filled = holders.map((holder) => holder.firstElementChild ?? holder);
    const element = wrap([filled.length === 1 ? (filled[0] as Element) : root]);
    const [first] = filled.flatMap((one) =>
      [...this.controllers].filter(
        ([, ctrl]) => wrap([one]).data('$ngControllerController') === ctrl,
      ),
    );
    const scope = first?.[0] ?? (outerScope as { $$childTail?: IScope }).$$childTail ?? outerScope;
    if (component)
      return component.toView(wrap([element.children()[0] as Element]), stage, outerScope, scope);
    const ctrl = first?.[1] ?? scope;
    const view = createView(element, {
      stage,
      outerScope: filled.length === 1 ? scope : outerScope,
      readController: () => ctrl,
      setBindings: (given) => Object.assign(ctrl, given),
    });
    return { view, scope };
  }

  private changesTo(view: RouteView, at: number): Partial<RouteView> | undefined {
    const { template, templateUrl, bindings = {} } = this.options;
    const isReplaced = (template ?? templateUrl) !== undefined;
    if (isReplaced && at > 0) return undefined;
    // A binding that the spec supplies must not be overridden by a resolve.
    const mapped = Object.entries(view.bindings ?? {}).filter(([key]) => !hasOwn(bindings, key));
    const source = isReplaced ? { template, templateUrl } : view;
    if ((source.template ?? source.templateUrl) === undefined)
      return view.component ? { bindings: Object.fromEntries(mapped) } : {};
    const html = (params: unknown): string => htmlFor(this.build.injector, CALL, source, params);
    return { template: html, component: undefined };
  }

  /**
   * Passes the spec's bindings to a routed component as attributes of the outlet, which ui-router copies to
   * the component.
   */
  private bindComponent(outlet: Element): MountedDirective | undefined {
    const { template, templateUrl, bindings = {} } = this.options;
    const { component, bindings: mapped = {} } = this.route.views.find(hasContent) ?? {};
    if (!component || (template ?? templateUrl) !== undefined) return undefined;
    const mounted = new MountedDirective(CALL, component);
    const resolves = [...this.route.resolves.keys(), ...routerOf(this.route).componentLocals];
    mounted.wire(outlet, bindings, ({ attribute }) =>
      resolves.includes(mapped[attribute] ?? attribute),
    );
    return mounted;
  }

  /**
   * Wraps `$controller` to record the route's controllers. Each controller also gets the spec's `bindings`,
   * and the mocks of router locals such as `$stateParams`.
   */
  private watching($controller: Callable): Callable {
    return new Proxy($controller, {
      apply: (target, self, args: [unknown, Bag | undefined, unknown?]) => {
        const [expression, locals, later] = args;
        const scope = locals?.$scope as IScope | undefined;
        const isOfRoute =
          !later && scope && scope.$parent === this.outerScope && !this.controllers.has(scope);
        if (!isOfRoute) return target.apply(self, args);
        const { mocks } = registry();
        const mocked = routerOf(this.route)
          .componentLocals.filter((key) => hasOwn(mocks, key))
          .map((key) => [key, mocks[key]]);
        this.controllers.set(scope, undefined);
        registry().add('$scope', scope);
        noteAnyBinding(!!this.options.bindings);
        const ctrl = target(
          expression,
          { ...locals, ...Object.fromEntries(mocked) },
          this.options.bindings,
        );
        this.controllers.set(scope, ctrl);
        return ctrl;
      },
    });
  }

  private noteLimits(params: string[] | undefined): void {
    const { name, route, isolation } = this;
    for (const key of Object.keys(this.options.params ?? {}))
      if (params && !params.includes(key) && key !== '#')
        warnUnused(name, 'parameter', key, params);
    const sets = (key: string, { controller, controllerAs }: RouteView): boolean => {
      const fn = isolation.sandbox.controllerOf(controller);
      const alias =
        controllerAs ?? (typeof controller === 'string' && parseControllerName(controller).alias);
      return (
        alias === key ||
        sourcesWith(key, [fn]).some(([source]) => {
          const $scope = parameterFor(source, fn, '$scope');
          return $scope && source.writesTo(`${source.pathOf($scope)}.${key}`).length > 0;
        })
      );
    };
    noteRoute({
      params,
      locals: [...route.resolves.keys()],
      parentThatSets: (key) =>
        route.parents.filter(({ views }) => views.some((view) => sets(key, view))).pop()?.name,
    });
  }

  private neverShown(): Error {
    const hasProvider = this.route.views.some(({ templateProvider }) => templateProvider);
    return hasProvider
      ? moxError(
          CALL,
          `the templateProvider of ${this.name} has given no HTML.`,
          'Give its mocks results with setupResults, or pass a `template`.',
        )
      : moxError(
          CALL,
          `the router is still waiting to show ${this.name}.`,
          'It waits for each local that is a promise. Give the value itself.',
        );
  }
}
