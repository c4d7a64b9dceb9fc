import type { Bag } from '../../core/objects';
import type { Injector } from '../../core/types';
import type { Build } from '../injector/Build';
import type { SandboxInjector } from '../sandbox/SandboxInjector';
import type { Navigation, WatchedRouter } from './Navigation';
import { prepareRoute, stopNgRoute, watchNgRoute } from './ngRoute/navigation';
import { fallbackRoutes, isSlashTwin, matchRoute, routePages } from './ngRoute/routes';
import type { PageEntry, PreparedPage, RouteDefinition } from './RouteDefinition';
import { stopUiRouter, watchUiRouter } from './uiRouter/navigation';
import { prepareState } from './uiRouter/prepareState';
import { deadEndOf, followRedirect, statePages } from './uiRouter/states';

/** All that the rest of moxkit knows of a router. */
export interface Router {
  name: RouteDefinition['router'];
  /** The service that has its routes. It is there if the router is loaded. */
  service: string;
  /** The service that holds the current route's parameters. */
  paramsService: string;
  /** The services that have those parameters as their `params`, and the route as their `current`. */
  currentServices: string[];
  /** The providers through which a config block adds routes, and the services through which a run block does. */
  providers: string[];
  registries: string[];
  /** What it gives a route's controller, beside `$scope` and the resolves. */
  locals: string[];
  /** What it gives a routed component, beside the resolves. */
  componentLocals: string[];
  /** Whether its services must be real for it to show a route. */
  needsOwnServices: boolean;
  /** Each takes the router's service. A fallback is for the URLs that no route matches. */
  routesOf(service: unknown): RouteDefinition[];
  fallbacksOf(service: unknown): RouteDefinition[];
  /** The route of this name, or the one that this URL leads to. `routes` are its own. */
  find(
    sandbox: SandboxInjector,
    routes: RouteDefinition[],
    name: string,
  ): RouteDefinition | undefined;
  /** Whether the router has added this route by itself. */
  isImplicit(route: RouteDefinition): boolean;
  /** Whether a route never shows itself, since the router leads on from it. `hasTemplate` says that the spec gives one. */
  leadsOn(route: RouteDefinition, hasTemplate: boolean): boolean;
  /** The name that a route redirects to, if that is none of these. */
  deadEndOf(route: RouteDefinition, names: () => string[]): string | undefined;
  /** For a unit that is no route: has the router's service say that it is in one. */
  setCurrent?(service: Bag, params: Bag, locals: Bag): void;
  /** Keeps it from navigating. */
  stop(build: Build): void;
  /** Makes it ready to show one route. */
  prepare(build: Build, entry: PageEntry, realService: (name: string) => unknown): PreparedPage;
  /** Has it report its navigations. */
  watch(injector: Injector, navigation: Navigation): WatchedRouter;
}

const ngRoute: Router = {
  name: 'ngRoute',
  service: '$route',
  paramsService: '$routeParams',
  currentServices: [],
  providers: ['$routeProvider'],
  registries: [],
  locals: ['$template'],
  componentLocals: [],
  needsOwnServices: false,
  routesOf: routePages,
  fallbacksOf: fallbackRoutes,
  find: (_sandbox, routes, name) => (name.startsWith('/') ? matchRoute(routes, name) : undefined),
  isImplicit: isSlashTwin,
  leadsOn: ({ definition }, hasTemplate) =>
    hasTemplate && typeof definition.redirectTo === 'string',
  deadEndOf: () => undefined,
  setCurrent($route, params, locals) {
    $route.current = { params: { ...params }, pathParams: { ...params }, locals, $$route: {} };
  },
  stop: stopNgRoute,
  prepare: prepareRoute,
  watch: watchNgRoute,
};

const uiRouter: Router = {
  name: 'ui-router',
  service: '$state',
  paramsService: '$stateParams',
  currentServices: ['$state', '$uiRouterGlobals'],
  providers: ['$stateProvider', '$stateRegistryProvider', '$uiRouterProvider'],
  registries: ['$stateRegistry', '$uiRouter'],
  locals: ['$element', '$transition$', '$state$'],
  componentLocals: ['$transition$', '$stateParams', '$state$'],
  needsOwnServices: true,
  routesOf: statePages,
  fallbacksOf: () => [],
  find(sandbox, states, name) {
    const target = name.startsWith('/') && states.length > 0 ? sandbox.stateAt(name) : undefined;
    const wanted = target && !target.isFallback ? target.name : name;
    const found = states.find((state) => state.name === wanted);
    return found && followRedirect(states, { ...found, params: target?.params ?? {} });
  },
  isImplicit: () => false,
  // Before 1.0, `redirectTo` is only the app's own convention.
  leadsOn: ({ definition }, hasTemplate) =>
    !hasTemplate && !!definition.redirectTo && !!definition.$$state,
  deadEndOf: (state, names) =>
    state.definition.redirectTo ? deadEndOf(state, names()) : undefined,
  stop: stopUiRouter,
  prepare: prepareState,
  watch: watchUiRouter,
};

export const ROUTERS: readonly Router[] = [ngRoute, uiRouter];

export const routerOf = (route: RouteDefinition): Router =>
  route.router === ngRoute.name ? ngRoute : uiRouter;

/** Whether the app has written this route. */
export const isWritten = (route: RouteDefinition): boolean => !routerOf(route).isImplicit(route);
