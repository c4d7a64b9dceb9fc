import type { IDirective, IHttpProvider } from 'angular';
import { notingReactComponents, REACT_DIRECTIVE } from '../app/libraries/ngReact';
import { isBridge, requireTestingModule } from '../app/libraries/ngUpgrade';
import type { SandboxInjector } from '../app/sandbox/SandboxInjector';
import type { Build } from '../app/injector/Build';
import { dependenciesOf } from '../app/dependenciesOf';
import { ROUTERS, type RouterLibrary } from '../app/libraries/routers';
import { hasMembers, hasOwn, isFunction, type Callable } from '../core/objects';
import { remember } from '../core/remember';
import { buildExplained, explainFailure, explainingControllers } from '../diagnosis/explainFailure';
import type { BuildLog } from '../diagnosis/BuildLog';
import { recordingLinks } from '../diagnosis/noteRuns';
import { moxConfig } from '../mocks/factories';
import { registry } from '../mocks/registry';
import { useFactory } from '../mocks/useFactory';
import { uncounted } from '../runner/coverage/uncounted';
import { state } from '../runner/specState';
import { AutoMocker, isOnlyData } from './AutoMocker';
import { checkingTemplateUrl, checkingRenderedHtml } from '../diagnosis/directiveTemplates';
import { isolateDirective } from './isolateDirective';
import type { Policy } from './policy';
import type { Preparation } from './prepareIsolation';
import { RealParts } from './RealParts';
import { allowingShallowParents } from './shallowParents';
import { partsOfTemplateRequest, watchTemplates } from './templateRequest';
import { withoutDirectiveSuffix } from '../app/injectorNames';
import { membersOf } from '../app/members';
import { usesAsData, fetchedBy } from '../app/source/mentions';
import { StandIns } from '../mocks/StandIns';
import { expectedFrom } from './expectedFrom';
import { noteUnbuilt } from '../diagnosis/listener';

type Role =
  | 'kept library'
  | 'subject or kept'
  | 'directive of the app'
  | 'directive of AngularJS'
  | 'of AngularJS or the spec'
  | 'needed by real code'
  | 'service of the app';

/** The services that the libraries' own filters and directives inject. */
function servicesOfTemplates({ catalogue, libraries }: SandboxInjector): Set<string> {
  const inTemplates = [...catalogue.modules].filter(
    ([name, module]) => libraries.has(module) && /(Directive|Filter)$/.test(name),
  );
  const makers = inTemplates.flatMap(
    ([name]) => catalogue.makers.get(name) ?? [catalogue.services.get(name)?.definition],
  );
  return new Set(makers.flatMap(dependenciesOf));
}

/** Decides whether each service, filter or directive is real or mocked, at the moment when the injector builds it. */
export class Isolation {
  /** What is under test or named in `keep`, by its name in the injector, such as `cartDirective`. */
  readonly real = new Set<string>();
  /** The factories and controllers of everything that is under test or named in `keep`. */
  readonly realCode: unknown[] = [];
  /**
   * The libraries that stay real as a whole. A library service that the code under test injects directly is
   * still mocked, unless the spec names it in `keep`.
   */
  readonly keptLibraries = new Set<string>();
  private readonly mocker: AutoMocker;
  readonly parts: RealParts;
  /**
   * Whether a route is under test. A route needs the real router, even if the spec has mocked the router's
   * services.
   */
  private isRouting = false;
  /** The mocks that isolation has chosen by itself, without the spec asking for them. */
  private readonly chosen = new Set<string>();
  private readonly leftReal = new Set<string>();
  /** True while the injector builds something that stays real without the spec asking for it, such as a filter. */
  private isForImplicit = false;
  private hasChosenMocks = false;

  readonly sandbox: SandboxInjector;
  private readonly policy: Policy;

  constructor(
    private readonly build: Build,
    private readonly prepared: Preparation,
    private readonly log: BuildLog,
    /**
     * The names of the locals injected into the code under test. In `mox.get`, a local hides a mocked service
     * of the same name.
     */
    private readonly locals: string[],
  ) {
    const { policy, sandbox } = prepared;
    this.policy = policy;
    this.sandbox = sandbox;
    if (!policy.mocksServices)
      for (const library of sandbox.libraries.values()) this.keptLibraries.add(library);
    this.mocker = new AutoMocker(
      sandbox,
      build.injector,
      new StandIns((label, mayBeFalsy) => expectedFrom(log, label, mayBeFalsy)),
    );
    this.parts = new RealParts(build, sandbox, {
      isSettled: (name) =>
        this.isSettled(name) &&
        !(this.isRouting && build.router?.isOfRouter(name) && !this.real.has(name)),
      leaveReal: (name) => this.leaveReal(name),
    });
  }

  /**
   * Mocks the service `name` unless it must stay real, and returns whether it is now mocked. `isAskedFor` is
   * true if the spec has named the service in `setupResults`.
   */
  mock(name: string, isAskedFor = false): boolean {
    const mocks = registry();
    const { build } = this;
    if (this.locals.includes(name) && !build.isReplaced(name) && this.isMockable(name))
      build.replace(name, () => this.mocker.mockOf(name, true));
    if (this.locals.includes(name)) return isAskedFor || build.isReplaced(name);
    if (mocks.has(name)) return true;
    if (!this.policy.mocksServices && !isAskedFor) return false;
    const isMissing = !build.providers.has(name);
    if (!isMissing && !this.isMockable(name)) return false;

    if (hasOwn(moxConfig, name)) useFactory(build, name, []);
    if (isMissing || mocks.has(name)) return mocks.has(name);
    if (!isAskedFor) this.chosen.add(name);
    // Under `isolate`, spies normally return `undefined`. But a mock that a real library calls, such as the
    // app's translation loader, must return default values such as pending promises, or the library would break.
    const standsIn =
      this.policy.buildsSubject || this.parts.isFromLibrary(this.parts.unit?.name ?? '');
    mocks.expect(name, () => build.injector.get(name));
    build.replace(name, () => this.imitate(name, standsIn));
    this.dropInterceptor(name);
    return true;
  }

  /**
   * Mocks the dependencies of everything that is under test or named in `keep`. Call it after `mockServices`
   * and the like have been applied.
   */
  mockDependencies(): void {
    const { sandbox, realCode } = this;
    for (const name of realCode.flatMap(dependenciesOf))
      if (!this.locals.includes(name)) this.mock(name);
    for (const name of realCode.flatMap(fetchedBy)) {
      const isWanted = this.policy.buildsSubject || this.parts.isFromLibrary(name);
      if (isWanted && sandbox.catalogue.services.has(name)) this.mock(name);
    }
    this.hasChosenMocks = true;
  }

  isProvidedBySpec(name: string): boolean {
    return this.prepared.bySpec.provided.has(name);
  }

  keepRouter({ service, name }: RouterLibrary): void {
    this.isRouting = true;
    this.keptLibraries.add(this.sandbox.libraryOf(service) ?? name.replace('-', '.'));
  }

  /**
   * Call this before the spec injects a service. A library's service stays real if a library's directives or
   * filters use it. For example, the spec and `ui-sref` then share one `$state`.
   */
  beforeInject(name: string): void {
    if (
      this.isOfApp(name) &&
      this.parts.isFromLibrary(name) &&
      this.sandbox.once(servicesOfTemplates).has(name)
    )
      this.leaveReal(name);
    // All deferred ui-router states are registered now, because the spec may use the service to look up any
    // state.
    this.build.router?.addStates();
  }

  /** Whether `.key` is read or written, as opposed to called, by the code under test or by the service's own source. */
  isUsedAsData(service: string, key: string): boolean {
    const { sandbox } = this;
    const real = sandbox.catalogue.services.has(service) && sandbox.learn(service).real;
    const methods = hasMembers(real) ? membersOf(real).map(({ value }) => value) : [];
    return usesAsData([...this.realCode, ...sandbox.makersOf(service), ...methods], key);
  }

  /** Builds either the real service or a mock, for a service that no call such as `mockServices` has replaced. */
  provide(name: string, buildPlain: () => unknown): unknown {
    const role = this.roleOf(name);
    // Until the mocks have been chosen, a request for a service can only come from a mock factory in
    // `moxConfig`. Such a factory gets the real service, because it may want to wrap it.
    if (!this.hasChosenMocks && role !== 'of AngularJS or the spec') return buildPlain();
    const buildReal = notingReactComponents(name, buildPlain, (component) =>
      this.leaveReal(component),
    );
    const isDirective = this.sandbox.catalogue.hasDirective(name);
    const buildNoted = (): IDirective[] =>
      (buildReal() as IDirective[]).map(recordingLinks).map(checkingTemplateUrl);
    const buildWhole = isDirective ? buildNoted : buildReal;
    const buildUnnamedDirective = (): IDirective[] =>
      this.buildImplicit(name, () =>
        checkingRenderedHtml(withoutDirectiveSuffix(name), buildNoted).map(allowingShallowParents),
      ) as IDirective[];

    switch (role) {
      case 'kept library':
        return this.buildImplicit(name, buildWhole);
      case 'subject or kept':
        if (this.sandbox.isDowngraded(name))
          requireTestingModule(this.policy.call, withoutDirectiveSuffix(name), this.build.injector);
        return this.during(undefined, false, () =>
          buildExplained(withoutDirectiveSuffix(name), buildWhole),
        );
      case 'directive of the app':
        return this.directive(name, buildUnnamedDirective);
      case 'directive of AngularJS':
        // An app may register its own directive under a built-in name such as `input`. Both the app's directive
        // and the built-in directive stay real.
        return buildUnnamedDirective();
      case 'of AngularJS or the spec':
        return this.during(undefined, true, () => this.buildBuiltIn(name, buildReal));
      case 'needed by real code':
        return this.buildImplicit(name, buildReal);
      case 'service of the app':
        if (!this.mock(name)) return this.buildImplicit(name, buildReal);
        // The app fetched this service with `$injector.get`, so it wasn't mocked in advance. `this.mock` has
        // only just registered its mock, which is built here.
        return this.build.buildReplacement(name);
    }
  }

  /**
   * Classifies a service, filter or directive, so that `provide` can decide whether to mock it. The first
   * match wins.
   */
  private roleOf(name: string): Role {
    const isOfApp = this.isOfApp(name);
    const isInKeptLibrary = this.keptLibraries.has(this.sandbox.libraryOf(name) ?? '');
    if (isInKeptLibrary && isOfApp && !name.endsWith('-animation')) return 'kept library';
    if (this.real.has(name)) return 'subject or kept';
    if (this.sandbox.catalogue.hasDirective(name) && !this.isProvidedBySpec(name))
      return isOfApp ? 'directive of the app' : 'directive of AngularJS';
    if (!isOfApp) return 'of AngularJS or the spec';
    return this.staysRealUnasked(name) ? 'needed by real code' : 'service of the app';
  }

  private isOfApp(name: string): boolean {
    return (
      this.sandbox.catalogue.services.has(name) && !this.isProvidedBySpec(name) && !isBridge(name)
    );
  }

  private isSettled(name: string): boolean {
    return (
      this.real.has(name) ||
      this.isProvidedBySpec(name) ||
      (this.isMocked(name) && !this.chosen.has(name))
    );
  }

  private leaveReal(name: string): boolean {
    const isFree = !this.isMocked(name) && !this.isProvidedBySpec(name);
    if (isFree) this.leftReal.add(name);
    return isFree;
  }

  private isMocked(name: string): boolean {
    return this.locals.includes(name) ? this.build.isReplaced(name) : registry().has(name);
  }

  private isMockable(name: string): boolean {
    if (this.real.has(name) || !this.isOfApp(name) || name.endsWith('-animation')) return false;
    const { catalogue } = this.sandbox;
    if (catalogue.hasDirective(name) || name === REACT_DIRECTIVE) return false;
    if (name.endsWith('Filter')) {
      if (catalogue.filters.has(name) || isFunction(this.sandbox.learn(name).real)) return false;
    }
    return (
      catalogue.services.get(name)?.recipe !== 'value' || !isOnlyData(this.sandbox.learn(name).real)
    );
  }

  /**
   * Whether a service stays real because a mock would break other real code. For example, `$http` needs its
   * interceptors, and a filter may need a library service such as `$translate`.
   */
  private staysRealUnasked(name: string): boolean {
    const isFromLibrary =
      name.startsWith('$') &&
      (this.isForImplicit || ROUTERS.some(({ fetchedServices }) => fetchedServices.includes(name)));
    return (
      isFromLibrary || this.leftReal.has(name) || this.sandbox.catalogue.interceptors.includes(name)
    );
  }

  private buildImplicit(name: string, buildReal: () => unknown): unknown {
    const isKept = this.keptLibraries.has(this.sandbox.libraryOf(name) ?? '');
    const unit = { name, isKept };
    const instance = this.during(unit, true, () =>
      explainFailure(withoutDirectiveSuffix(name), () => this.parts.start(name, buildReal())),
    );
    if (this.sandbox.catalogue.hasDirective(name)) {
      for (const { controller } of instance as IDirective[])
        this.parts.addController(controller, unit);
      for (const dependency of this.sandbox.dependenciesOf(name))
        if (dependency.startsWith('$') && this.isOfApp(dependency)) this.leaveReal(dependency);
    }
    const isValue = this.sandbox.catalogue.services.get(name)?.recipe === 'value';
    if (isValue && hasMembers(instance)) state.shared.onEnd(remember(instance, true));
    return instance;
  }

  private directive(name: string, buildAsReal: () => IDirective[]): IDirective[] {
    const outlines = this.sandbox.directives(name);
    // Code coverage is paused while an element directive is built, because templates will use its mock instead.
    if (outlines.some(({ restrict }) => restrict?.includes('E')))
      return isolateDirective(outlines, () => uncounted(buildAsReal));
    const reals = buildAsReal();
    return isolateDirective(reals, () => reals);
  }

  private buildBuiltIn(name: string, buildReal: () => unknown): unknown {
    const original = this.isProvidedBySpec(name) ? undefined : this.prepared.originals.get(name);
    const instance = original
      ? this.altered(name, buildReal, () => original(this.build.injector))
      : buildReal();
    if (name === '$templateRequest' && this.policy.buildsSubject)
      return watchTemplates(instance as Callable);
    return name === '$controller' ? explainingControllers(instance as Callable) : instance;
  }

  /**
   * Builds an AngularJS service that the app has decorated or replaced. If mocked dependencies would break
   * the app's version, this builds it with real dependencies, or falls back to AngularJS's original service.
   */
  private altered(name: string, buildReal: () => unknown, buildOriginal: () => unknown): unknown {
    const amongRealParts = (): unknown => this.parts.during({ name, takesAll: true }, buildReal);
    // ngMock's handler is used, because the app's handler may only log an error, and the spec would then pass.
    if (name === '$exceptionHandler' && this.policy.buildsSubject)
      return this.decorated(name, buildOriginal());
    if (name === '$templateRequest') {
      const { needsServer, parts } = this.sandbox.once(partsOfTemplateRequest);
      if (parts.some((part) => this.isSettled(part) && !this.log.subjects.has(part)))
        return buildReal();
      return needsServer ? this.decorated(name, buildOriginal()) : amongRealParts();
    }
    return buildReal() ?? amongRealParts();
  }

  private imitate(name: string, standsIn: boolean): unknown {
    const learnt = this.sandbox.learn(name);
    if ('failure' in learnt) noteUnbuilt(name, learnt.failure);
    return registry().add(name, this.decorated(name, this.mocker.mockOf(name, standsIn)));
  }

  /** Applies the spec's own decorators to `instance`, because the injector applies them only to the real service. */
  private decorated(name: string, instance: unknown): unknown {
    return (this.prepared.bySpec.decorators.get(name) ?? []).reduce(
      ($delegate, decorator) =>
        this.build.injector.invoke(decorator as Callable, null, { $delegate }),
      instance,
    );
  }

  /** Removes a mocked interceptor from `$http`, because its spies would turn each request into `undefined`. */
  private dropInterceptor(name: string): void {
    if (!this.sandbox.catalogue.interceptors.includes(name)) return;
    const { interceptors } = this.build.providers.get<IHttpProvider>('$httpProvider');
    if (interceptors.includes(name)) interceptors.splice(interceptors.indexOf(name), 1);
  }

  private during<T>(unit: RealParts['unit'], isForImplicit: boolean, act: () => T): T {
    const outer = this.isForImplicit;
    this.isForImplicit = isForImplicit;
    try {
      return this.parts.during(unit, act);
    } finally {
      this.isForImplicit = outer;
    }
  }
}
