import type { IScope } from 'angular';
import type { SandboxInjector } from '../app/sandbox/SandboxInjector';
import type { Build } from '../app/injector/Build';
import { dependenciesOf } from '../app/injector/dependenciesOf';
import type { RouteView } from '../app/libraries/RouteDefinition';
import type { UnitPlan } from '../chain/Plan';
import { moxError } from '../core/errors';
import type { Bag } from '../core/objects';
import type { Injector } from '../core/types';
import { currentLog, type BuildLog } from '../diagnosis/BuildLog';
import { registry } from '../mocks/registry';
import { mountDirective } from '../view/mount/mount';
import { createNestedScope } from '../view/scopes';
import { buildController } from './buildController';
import { enterRoute } from './enterRoute';
import { chooseUnit, registeredUnits, unitsInSandbox, type Unit } from './findUnit';
import { aliasOf } from './localSources';
import { Locals } from './Locals';
import { refuseIdleOptions, type SubjectOptions } from './options';
import { hasContent, showPage } from './showPage';

const CALL = 'mox.subject';

const SUFFIXES: Partial<Record<Unit['kind'], string>> = {
  service: '',
  filter: 'Filter',
  directive: 'Directive',
};

/** One call of `mox.subject`, through the steps of building the injector. */
export class SubjectPlan implements UnitPlan {
  private sandbox!: SandboxInjector;
  private unit?: Unit;
  private isAmbiguous = false;
  private views: RouteView[] = [];
  private locals?: Locals;
  private params: Bag = {};

  constructor(
    readonly name: string,
    private readonly options: SubjectOptions,
  ) {}

  find(sandbox: SandboxInjector): void {
    this.sandbox = sandbox;
    const units = unitsInSandbox(sandbox, this.name, this.options.kind);
    // Otherwise a config function of the spec's may yet register it.
    if (units.length > 0) this.choose(units);
  }

  parts({ providers }: Build): ReturnType<UnitPlan['parts']> {
    const controllers = providers.get<{ has?(name: string): boolean }>('$controllerProvider');
    const names = {
      has: providers.has,
      hasController: (name: string) => !!controllers.has?.(name),
    };
    const { kind, name } = this.unit ?? this.choose(registeredUnits(this.name, names));
    const suffix = SUFFIXES[kind];
    const components = this.views.flatMap(({ component }) =>
      component ? `${component}Directive` : [],
    );
    return {
      injectables: suffix === undefined ? components : [name + suffix],
      functions: this.controllers(),
      locals: this.locals?.names ?? [],
    };
  }

  addMocks({ injector, providedBySpec }: Build): void {
    const { params, rootScope } = this.options;
    const page = this.unit?.page;
    (currentLog() as BuildLog).kind = this.isAmbiguous ? this.options.kind : undefined;
    this.locals?.create((name) => providedBySpec.has(name));
    if (rootScope) Object.assign(injector.get('$rootScope'), rootScope);
    if (page?.router === 'ngRoute') injector.get('$location').url(this.name);
    if (params || page || (this.locals && this.controllers().some(injectsRoute)))
      enterRoute(injector, this.params, page, this.locals?.values ?? {});
  }

  build(injector: Injector): unknown {
    const { kind, name } = this.unit as Unit;
    if (kind === 'service' || kind === 'filter') return injector.get(name + SUFFIXES[kind]);
    const { view, scope } =
      kind === 'directive' ? mountDirective(CALL, name, this.options) : this.show(injector);
    registry().add('$scope', scope);
    return view;
  }

  private show(injector: Injector): { view: unknown; scope: IScope } {
    const { name, views, params, options } = this;
    const { values: locals, onScope } = this.locals as Locals;
    const scope = registry().add(
      '$scope',
      createNestedScope({ ...onScope, ...options.scope }, options.parentScopes),
    );
    const [first] = views as [RouteView];
    if (this.unit?.page || (first.template ?? first.templateUrl) !== undefined)
      return showPage(injector, { name, views, locals, params, bindings: options.bindings }, scope);
    const plan = {
      name,
      controller: first.controller,
      alias: first.controllerAs,
      locals,
      bindings: options.bindings,
    };
    return { view: buildController(injector, plan, scope), scope };
  }

  private controllers(): unknown[] {
    return this.views.flatMap(({ controller }) =>
      controller ? [this.sandbox.controllerOf(controller)] : [],
    );
  }

  private choose(units: Unit[]): Unit {
    const { sandbox, options } = this;
    const unit = (this.unit = chooseUnit(sandbox, units, this.name, options.kind));
    const { kind, name, page } = unit;
    this.isAmbiguous = units.length > 1;
    refuseIdleOptions(CALL, name, kind, options);
    this.params = { ...page?.params, ...options.params };
    if (kind !== 'controller' && kind !== 'page') return unit;

    const { template, templateUrl } = options;
    const hasTemplate = (template ?? templateUrl) !== undefined;
    const controllerAs = page
      ? undefined
      : (unit.alias ?? (aliasOf(sandbox, name) || (hasTemplate ? '$ctrl' : undefined)));
    const [first, ...others] = page?.views.filter(hasContent) ?? [
      { controller: name, controllerAs },
    ];
    if (!first && !hasTemplate)
      throw moxError(
        CALL,
        `the page "${name}" has no template, component or controller to show.`,
        'If it opens a dialog, name the controller of that dialog.',
      );
    this.views = hasTemplate
      ? [{ ...first, component: undefined, template, templateUrl }]
      : [first as RouteView, ...others];
    this.locals = new Locals(sandbox, this.controllers(), (options.locals ?? {}) as Bag, {
      name,
      page,
      params: this.params,
    });
    return unit;
  }
}

const injectsRoute = (controller: unknown): boolean =>
  dependenciesOf(controller).includes('$route');
