import type { IHttpBackendService } from 'angular';
import { Hold, type Held } from '../backend/Hold';
import { PathPattern } from '../backend/pattern';
import { host } from '../core/host';
import { replay, type ReplayOptions } from './replay';
import { configure, type FacadeSettings } from './settings';
import { isStatus, requireMethod, type Headers } from '../backend/http';
import { loggedRequests, type LoggedRequest } from '../backend/requestLog';
import {
  bySimilarity,
  moxError,
  requireFunction,
  requireName,
  requireOptions,
  wrongArgument,
} from '../core/errors';
import type { Bag, NoInfer } from '../core/objects';
import { createResource } from './createResource';
import type { Items } from './FacadeTable';
import { clear, currentState, definedState, definitions, existingState, start } from './lifeCycle';
import type { Resource, ResourceOptions } from './Resource';

declare global {
  /**
   * The type of each resource's items, by name. Extend it to type `Facade.resources` and `Facade.db`.
   *
   * @example
   * interface FacadeItems { patient: Patient }
   */
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface FacadeItems {}
}

export interface FoundRoute {
  readonly method: string;
  readonly url: string;
  /**
   * Queues a response for the next request with this method and URL. That request skips the route's handler.
   * Queued responses are used once each, in order.
   */
  nextResponse(status: number, body?: unknown, headers?: Headers): FoundRoute;
}

/**
 * REST resources over an in-memory database.
 *
 * @example
 * Facade.resource({ name: 'car', url: '/api/cars' }).addItem({ id: 1 });
 * Facade.initialize();
 */
export interface FacadeApi {
  /**
   * Registers a function that defines resources, to be run each time Facade is initialised. Calling `define`
   * again without a name replaces the function.
   */
  define(definitions: () => void): void;
  /**
   * Registers a function that defines resources, under a name. Functions with different names don't replace
   * each other.
   */
  define(name: string, definitions: () => void): void;
  undefine(): void;
  resource<Item extends object = Bag>(options: ResourceOptions<NoInfer<Item>>): Resource<Item>;
  addResource: this['resource'];
  /**
   * Runs the functions passed to `define`, and starts answering requests. A second call discards the data and
   * starts again.
   */
  initialize(options?: { backend?: IHttpBackendService }): void;
  /**
   * Removes all resources, routes and data, but keeps the functions passed to `define`. If Facade was set up
   * inside a spec, this runs automatically when that spec ends.
   */
  clear(): void;
  /** Restores the data to its state just after `initialize`. */
  reset(): void;
  findRoute(method: string, url: string): FoundRoute;
  /** Sets the `dialect` and `guard` options for all resources. A call inside a spec affects only that spec. */
  configure(settings: FacadeSettings): void;
  /**
   * Keeps matching requests pending until the spec answers them.
   *
   * @example
   * const held = Facade.hold('GET', '/birds/{id}');
   */
  hold(method: string, pattern: string): Held;
  /**
   * Answers requests from a HAR recording. `har` is the parsed object, or a file name like those passed to
   * `getMockData`.
   */
  replay(har: object | string, options?: ReplayOptions): void;
  backend: IHttpBackendService | undefined;
  readonly resources: { [Name in keyof FacadeItems]: Resource<FacadeItems[Name]> } & Record<
    string,
    Resource
  >;
  readonly db: { [Name in keyof FacadeItems]: Items<FacadeItems[Name]> } & Record<
    string,
    Items<Bag>
  >;
  /** The log of answered requests, including those handled by the routes of the `fake` service. */
  readonly requests: LoggedRequest[];
}

const MOST_ROUTES_LISTED = 5;

function define(first: string | (() => void), second?: () => void): void {
  const [name, run] = typeof first === 'string' ? [first, second] : [undefined, first];
  requireFunction('Facade.define', run, 'a function, or a name and a function');
  definitions.set(name, run as () => void);
}

const resource: FacadeApi['resource'] = (options) =>
  createResource(currentState(), options) as never;

function findRoute(givenMethod: string, url: string): FoundRoute {
  const call = 'Facade.findRoute';
  const method = requireMethod(call, givenMethod);
  const facade = definedState();
  if (!facade.serves(method, requireName(call, url, 'a URL'))) {
    const nearest = bySimilarity(`${method} ${url}`, facade.router.labels()).slice(
      0,
      MOST_ROUTES_LISTED,
    );
    const hint = facade.router.match(method, url)
      ? 'No item has that id. Add it first.'
      : `The nearest routes: ${nearest.join(', ') || 'none'}`;
    throw moxError(call, `the route ${method} ${url} does not exist.`, hint);
  }
  const route: FoundRoute = {
    method,
    url,
    nextResponse(status, body, headers) {
      if (!isStatus(status)) throw wrongArgument(`${call}().nextResponse`, 'a status code', status);
      facade.router.enqueue(method, url, [status, body, headers]);
      return route;
    },
  };
  return route;
}

function hold(method: string, pattern: string): Held {
  const call = 'Facade.hold';
  const held = new Hold(
    requireMethod(call, method),
    PathPattern.template(requireName(call, pattern, 'a URL pattern')),
  );
  currentState().attach(call, (server) => server.hold(held));
  // `held.stop` runs when the spec ends. Otherwise, if specs share an injector, the next spec's requests would
  // stay pending too.
  if (host.isInSpec()) host.onSpecEnd(held.stop);
  return held;
}

export const Facade: FacadeApi = {
  define,
  undefine: () => definitions.clear(),
  resource,
  addResource: resource,
  initialize(options = {}) {
    requireOptions('Facade.initialize', options, ['backend']);
    start('Facade.initialize', options.backend);
  },
  clear,
  reset: () => existingState()?.reset(),
  findRoute,
  configure,
  hold,
  replay,
  get backend() {
    return existingState()?.backend;
  },
  set backend(backend) {
    currentState().backend = backend;
  },
  get resources() {
    return definedState().resources;
  },
  get db() {
    return definedState().db;
  },
  get requests() {
    return loggedRequests();
  },
};
