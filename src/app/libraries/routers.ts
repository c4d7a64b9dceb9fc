import type { Bag } from '../../core/objects';
import type { Injector } from '../../core/types';
import type { Build } from '../injector/Build';
import type { SandboxInjector } from '../sandbox/SandboxInjector';
import type { Shapes } from '../Shape';
import type { Navigation, WatchedRouter } from './Navigation';
import { prepareRoute, stopNgRoute, watchNgRoute } from './ngRoute/navigation';
import { fallbackRoutes, isSlashTwin, matchRoute, routesOf } from './ngRoute/routes';
import type { RouteEntry, PreparedRoute, RouteDefinition } from './RouteDefinition';
import { DeferredRouter } from './uiRouter/DeferredRouter';
import { stopUiRouter, watchUiRouter } from './uiRouter/navigation';
import { prepareState } from './uiRouter/prepareState';
import {
  deadEndOf,
  followRedirect,
  parameterNamesOf,
  parentNameOf,
  resolveName,
  ROUTER_START,
  stateAt,
  statesOf,
  UI_ROUTER_SHAPES,
} from './uiRouter/states';

/** Describes how an app refers to routes by name. This applies to ui-router, and not to ngRoute. */
export interface RouteNames {
  /** The provider and the method that register a route, such as `$stateProvider` and `state`. */
  provider: string;
  registerMethod: string;
  /** The directive that links to a route. */
  link: string;
  /** The router service's methods that take a route's name and its parameters, as in `$state.go(name, params)`. */
  methods: string[];
  /** Converts a name such as `^.list`, which is relative to the route `from`, to a full name. */
  resolve(name: string, from: RouteDefinition): string;
  parentOf(definition: Bag): string;
  /** The parameters that a route accepts, if they can be known. */
  parametersOf(route: RouteDefinition): string[] | undefined;
}

/** Defers a router's start until a spec needs one of the router's real services or directives. */
export type DeferredStart = Pick<
  DeferredRouter,
  'ownProviders' | 'build' | 'isOfRouter' | 'addStates' | 'builtStates'
>;

/** The adapter through which moxkit works with a routing library: ngRoute or ui-router. */
export interface RouterLibrary {
  name: RouteDefinition['router'];
  /** The service that holds the routes, such as `$route`. Its presence shows that the router is loaded. */
  service: string;
  /** The service that holds the current route's parameters. */
  paramsService: string;
  /** Whether every route parameter is a string or an array of strings. */
  hasOnlyTextParams: boolean;
  /** The services, such as `$state`, that expose the current route as `.current` and its parameters as `.params`. */
  currentServices: string[];
  /** Config blocks add routes through `providers`, and run blocks add routes through `registries`. */
  providers: string[];
  registries: string[];
  /** The locals that a route's controller gets, beside `$scope` and the resolves. */
  locals: string[];
  /** The names in `locals` that only this router uses, such as `$transition$`. */
  reservedLocals: string[];
  /** The values that a routed component gets, beside the resolves. */
  componentLocals: string[];
  /**
   * `local` is the name that a controller injects to get the current transition, such as `$transition$`. That
   * local exists only if the injector has `service`, which older router versions lack.
   */
  transition?: { local: string; service: string };
  /** The directive in which the router shows a route. */
  outlet: string;
  names?: RouteNames;
  /**
   * `module` is the module whose run block initialises the router. That run block is skipped if `service` is
   * mocked.
   */
  start?: { module: string; service: string };
  /**
   * The services to build as soon as the sandbox injector exists. They can't be built later, because
   * ui-router keeps its injector in a shared variable, and each new injector overwrites that variable.
   */
  volatileServices: string[];
  /** These services stay real by default, because the router may fetch them from the injector at any time. */
  fetchedServices: string[];
  /**
   * The methods of the router's services, and what they return. They are listed here because the router's
   * source is too complex for moxkit to analyse.
   *
   * @internal
   */
  shapes: Record<string, Shapes>;
  /** Whether the router can show a route only if its services, such as `$state`, are real and not mocked. */
  needsOwnServices: boolean;
  /** `routesOf` lists the ordinary routes. `fallbacksOf` lists the `otherwise` routes, which handle unmatched URLs. */
  routesOf(service: unknown): RouteDefinition[];
  fallbacksOf(service: unknown): RouteDefinition[];
  /** Finds the route with this name, or the one that this URL leads to. `routes` are this router's routes. */
  find(
    sandbox: SandboxInjector,
    routes: RouteDefinition[],
    name: string,
  ): RouteDefinition | undefined;
  /** The name of the route that a URL leads to, including by way of the `otherwise` rule. */
  nameAt?(sandbox: SandboxInjector, url: string): string | undefined;
  /** Whether the router generated this route, as ngRoute does to redirect `/a/` to `/a`. */
  isImplicit(route: RouteDefinition): boolean;
  /**
   * Whether a route's `redirectTo` stops `mox.subject` from showing it. `hasTemplate` is true if the spec
   * supplies its own template. ngRoute's adapter checks `redirectTo` only in that case, and ui-router's only
   * in the other.
   */
  onlyRedirects(route: RouteDefinition, hasTemplate: boolean): boolean;
  /** If a route redirects to a state that doesn't exist, returns the name of that missing state. */
  deadEndOf(route: RouteDefinition, names: () => string[]): string | undefined;
  /**
   * Sets a fake `current` route on the router's service. This is used when the code under test isn't itself a
   * route.
   */
  setCurrent?(service: Bag, params: Bag, locals: Bag): void;
  defer?(providers: Injector, sandbox: SandboxInjector): DeferredStart;
  /** Stops the router from navigating. */
  stop(build: Build): void;
  /** Prepares the router to show one route. */
  prepare(build: Build, entry: RouteEntry, realService: (name: string) => unknown): PreparedRoute;
  /** Makes the router report its navigations to `navigation`. */
  watch(injector: Injector, navigation: Navigation): WatchedRouter;
}

const ngRoute: RouterLibrary = {
  name: 'ngRoute',
  service: '$route',
  paramsService: '$routeParams',
  hasOnlyTextParams: true,
  currentServices: [],
  providers: ['$routeProvider'],
  registries: [],
  locals: ['$template'],
  reservedLocals: [],
  componentLocals: [],
  outlet: 'ngView',
  volatileServices: [],
  fetchedServices: [],
  shapes: {},
  needsOwnServices: false,
  routesOf: routesOf,
  fallbacksOf: fallbackRoutes,
  find: (_sandbox, routes, name) => (name.startsWith('/') ? matchRoute(routes, name) : undefined),
  isImplicit: isSlashTwin,
  onlyRedirects: ({ definition }, hasTemplate) =>
    hasTemplate && typeof definition.redirectTo === 'string',
  deadEndOf: () => undefined,
  setCurrent($route, params, locals) {
    $route.current = { params: { ...params }, pathParams: { ...params }, locals, $$route: {} };
  },
  stop: stopNgRoute,
  prepare: prepareRoute,
  watch: watchNgRoute,
};

const uiRouter: RouterLibrary = {
  name: 'ui-router',
  service: '$state',
  paramsService: '$stateParams',
  hasOnlyTextParams: false,
  currentServices: ['$state', '$uiRouterGlobals'],
  providers: ['$stateProvider', '$stateRegistryProvider', '$uiRouterProvider'],
  registries: ['$stateRegistry', '$uiRouter'],
  locals: ['$element', '$transition$', '$state$'],
  reservedLocals: ['$transition$', '$state$'],
  componentLocals: ['$transition$', '$stateParams', '$state$'],
  transition: { local: '$transition$', service: '$transitions' },
  outlet: 'uiView',
  names: {
    provider: '$stateProvider',
    registerMethod: 'state',
    link: 'uiSref',
    methods: ['go', 'transitionTo', 'href', 'target'],
    resolve: resolveName,
    parentOf: parentNameOf,
    parametersOf: parameterNamesOf,
  },
  start: { module: ROUTER_START, service: '$uiRouter' },
  volatileServices: ['$uiRouter', '$state', '$view'],
  fetchedServices: ['$uiRouter', '$templateFactory'],
  shapes: UI_ROUTER_SHAPES,
  needsOwnServices: true,
  routesOf: statesOf,
  fallbacksOf: () => [],
  find(sandbox, states, name) {
    const target = name.startsWith('/') && states.length > 0 ? stateAt(sandbox, name) : undefined;
    const wanted = target && !target.isFallback ? target.name : name;
    const found = states.find((state) => state.name === wanted);
    return found && followRedirect(states, { ...found, params: target?.params ?? {} });
  },
  nameAt: (sandbox, url) => stateAt(sandbox, url)?.name,
  isImplicit: () => false,
  // ui-router supports `redirectTo` only from 1.0 on. Those versions are detected by the `$$state` property that
  // they add to each state's definition.
  onlyRedirects: ({ definition }, hasTemplate) =>
    !hasTemplate && !!definition.redirectTo && !!definition.$$state,
  deadEndOf: (state, names) =>
    state.definition.redirectTo ? deadEndOf(state, names()) : undefined,
  defer: (providers, sandbox) => new DeferredRouter(providers, sandbox),
  stop: stopUiRouter,
  prepare: prepareState,
  watch: watchUiRouter,
};

export const ROUTERS: readonly RouterLibrary[] = [ngRoute, uiRouter];

export const routerOf = (route: RouteDefinition): RouterLibrary =>
  route.router === ngRoute.name ? ngRoute : uiRouter;

/** Returns the router that this module's run block initialises, such as ui-router for `ui.router.init`. */
export const routerStartedBy = (module: string): RouterLibrary | undefined =>
  ROUTERS.find(({ start }) => start?.module === module);

/** Whether the app has written this route. */
export const isDefinedByApp = (route: RouteDefinition): boolean =>
  !routerOf(route).isImplicit(route);
