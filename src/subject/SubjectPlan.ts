import type { IScope } from 'angular';
import type { SandboxInjector } from '../app/sandbox/SandboxInjector';
import type { Build } from '../app/injector/Build';
import { dependenciesOf } from '../app/dependenciesOf';
import { hasContent, type RouteDefinition, type RouteView } from '../app/libraries/RouteDefinition';
import { routerOf, ROUTERS } from '../app/libraries/routers';
import { configuredRootScope } from '../chain/configuration';
import type { UnitPlan } from '../chain/Plan';
import { moxError, suggest } from '../core/errors';
import type { Bag } from '../core/objects';
import type { Injector } from '../core/types';
import type { Isolation } from '../isolation/Isolation';
import { registry } from '../mocks/registry';
import { mountDirective } from '../view/mount/mount';
import { createNestedScope } from '../view/scopes';
import { buildController, htmlFor, showController } from './buildController';
import {
  allRoutes,
  chooseUnit,
  registeredUnits,
  routeNamed,
  unitsInSandbox,
  type Unit,
} from './findUnit';
import { aliasOf } from './localSources';
import { Locals } from './Locals';
import { refuseInapplicableOptions, type SubjectOptions } from './options';
import { RouteSubject } from './RouteSubject';
import { setRouteParams } from './routeParams';
import { injectorName } from '../app/injectorNames';
import { noteKind } from '../diagnosis/listener';

const CALL = 'mox.subject';

/** Holds the state of one `mox.subject` call, and takes part in each step of building the injector. */
export class SubjectPlan implements UnitPlan {
  sandbox!: SandboxInjector;
  private unit?: Unit;
  private isAmbiguous = false;
  private views: RouteView[] = [];
  private locals?: Locals;
  private routeSubject?: RouteSubject;

  constructor(
    readonly name: string,
    private readonly options: SubjectOptions,
    /**
     * `describeApp` sets this so that it can build routes that `mox.subject` would miss or refuse. When it is
     * set, an ngRoute route is found by its exact pattern, even if an earlier route matches the same URL. A
     * route without a template is accepted, and missing URL parameters get sample values.
     */
    private readonly entersAnyRoute = false,
  ) {}

  find(sandbox: SandboxInjector): void {
    this.sandbox = sandbox;
    const route =
      this.entersAnyRoute && this.options.kind === 'page' && routeNamed(sandbox, this.name);
    const units = route ? [route] : unitsInSandbox(sandbox, this.name, this.options.kind);
    // Finding nothing isn't an error yet, because one of the spec's config functions may register the name.
    if (units.length > 0) this.choose(units);
  }

  parts({ providers }: Build): ReturnType<UnitPlan['parts']> {
    const controllers = providers.get<{ has?(name: string): boolean }>('$controllerProvider');
    const names = {
      has: providers.has,
      hasController: (name: string) => !!controllers.has?.(name),
    };
    const { kind, name } = this.unit ?? this.choose(registeredUnits(this.name, names));
    const components = this.views.flatMap(({ component }) =>
      component ? injectorName('directive', component) : [],
    );
    return {
      injectables:
        kind === 'service' || kind === 'filter' || kind === 'directive'
          ? [injectorName(kind, name)]
          : components,
      functions: this.controllers(),
      locals: this.locals?.names ?? [],
    };
  }

  addMocks(build: Build, isolation: Isolation): void {
    const { injector } = build;
    const { params, rootScope } = this.options;
    const route = this.unit?.route;
    noteKind(this.isAmbiguous ? this.options.kind : undefined);
    this.locals?.create((name) => isolation.isProvidedBySpec(name));
    Object.assign(injector.get('$rootScope'), configuredRootScope(), rootScope);
    if (route)
      this.routeSubject = new RouteSubject(this.name, route, this.options, build, isolation);
    else if (params || (this.locals && this.controllers().some(injectsRoute)))
      setRouteParams(injector, { ...params }, this.locals?.values ?? {});
  }

  build(injector: Injector): unknown {
    const { kind, name } = this.unit as Unit;
    if (kind === 'service' || kind === 'filter') return injector.get(injectorName(kind, name));
    const { view, scope } =
      kind === 'directive' ? mountDirective(CALL, name, this.options) : this.show(injector);
    registry().add('$scope', scope);
    return view;
  }

  private show(injector: Injector): { view: unknown; scope: IScope } {
    const { name, views, options } = this;
    const { values: locals, onScope } = this.locals as Locals;
    if (this.routeSubject) return this.routeSubject.show(locals, this.entersAnyRoute);
    const scope = registry().add(
      '$scope',
      createNestedScope({ ...onScope, ...options.scope }, options.parentScopes),
    );
    const [first] = views as [RouteView];

    const plan = {
      name,
      controller: first.controller,
      injected: this.controllers().flatMap(dependenciesOf),
      alias: first.controllerAs,
      locals,
      bindings: options.bindings,
    };
    const hasTemplate = (first.template ?? first.templateUrl) !== undefined;
    const view = hasTemplate
      ? showController(injector, plan, htmlFor(injector, CALL, first), scope)
      : buildController(injector, plan, scope);
    return { view, scope };
  }

  private controllers(): unknown[] {
    return this.views.flatMap(({ controller }) =>
      controller ? [this.sandbox.controllerOf(controller)] : [],
    );
  }

  private choose(units: Unit[]): Unit {
    const { sandbox, options } = this;
    const unit = (this.unit = chooseUnit(sandbox, units, this.name, options.kind));
    const { kind, name, route } = unit;
    this.isAmbiguous = units.length > 1;
    refuseInapplicableOptions(CALL, name, kind, options);

    if (kind !== 'controller' && kind !== 'page') return unit;

    const { template, templateUrl } = options;
    const hasTemplate = (template ?? templateUrl) !== undefined;
    const controllerAs = route
      ? undefined
      : (unit.alias ?? (aliasOf(sandbox, name) || (hasTemplate ? '$ctrl' : undefined)));
    const [first, ...others] = route?.views.filter(hasContent) ?? [
      { controller: name, controllerAs },
    ];
    if (route) refuseDeadEnd(sandbox, route);
    if (route && !hasTemplate && !this.entersAnyRoute) refuseEmpty(route, !first);
    else if (route && routerOf(route).onlyRedirects(route, true)) refuseEmpty(route, true);
    this.views = hasTemplate
      ? [{ ...first, component: undefined, template, templateUrl }]
      : [first ?? {}, ...others];
    this.locals = new Locals(sandbox, this.controllers(), (options.locals ?? {}) as Bag, {
      name,
      route,
      params: { ...options.params },
    });
    return unit;
  }
}

function refuseDeadEnd(sandbox: SandboxInjector, route: RouteDefinition): void {
  const names = (): string[] => sandbox.once(allRoutes).map(({ name }) => name);
  const target = routerOf(route).deadEndOf(route, names);
  if (target !== undefined)
    throw moxError(
      CALL,
      `the page "${route.name}" redirects to "${target}", which is no state.${suggest(target, names(), 'States')}`,
    );
}

function refuseEmpty(route: RouteDefinition, isEmpty: boolean): void {
  const { name, definition } = route;
  const { redirectTo, resolveRedirectTo } = definition;
  const redirect = redirectTo ?? resolveRedirectTo;
  if (redirect && (isEmpty || routerOf(route).onlyRedirects(route, false)))
    throw moxError(
      CALL,
      `the page "${name}" redirects to ${typeof redirect === 'string' ? `"${redirect}"` : 'what a function chooses'}, which can't be followed here.`,
      'Name the page that it leads to, or use mox.visit.',
    );
  if (isEmpty)
    throw moxError(
      CALL,
      `the page "${name}" has no template, component or controller to show.`,
      'If it opens a dialog, name the controller of that dialog.',
    );
}

const injectsRoute = (controller: unknown): boolean =>
  ROUTERS.some(
    ({ service, setCurrent }) => setCurrent && dependenciesOf(controller).includes(service),
  );
