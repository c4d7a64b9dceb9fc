import type { IHttpBackendService } from 'angular';
import { clearRequestLog } from '../backend/requestLog';
import type { Recording } from '../backend/recording/Recording';
import { Router, type Route } from '../backend/Router';
import { serverFor, type Server } from '../backend/Server';
import { moxError } from '../core/errors';
import { host } from '../core/host';
import { defineValue, getOrCreate, hasOwn, isFunction } from '../core/objects';
import { parseUrl } from '../core/url';
import type { Resource } from './Resource';
import type { FacadeTable } from './FacadeTable';
import { ITEM_ID, locate, type Collection } from './Collection';

const keyOf = (url: string): string => parseUrl(url).segments.join('/');

/** The state of Facade: its resources, routes and recordings. `Facade.clear()` discards it. */
export class FacadeState {
  readonly resources: Record<string, Resource> = {};
  readonly db: Record<string, FacadeTable> = {};
  readonly router = new Router();
  readonly definitionsRun = new Set<() => void>();
  backend?: IHttpBackendService;
  private server?: Server;
  private readonly namesByUrl = new Map<string, string>();
  /** Maps a path to the resources directly below it: `/users/admins` is stored as `'/users' → ['admins']`. */
  private readonly childSegments = new Map<string, string[]>();
  private readonly collections = new Map<Route, Collection>();
  readonly recordings: Recording[] = [];
  private readonly cleanUps: (() => void)[] = [];
  private restorers: (() => void)[] = [];

  get isEmpty(): boolean {
    return this.namesByUrl.size === 0;
  }

  get isStarted(): boolean {
    return this.server !== undefined;
  }

  register(call: string, resource: Resource, table: FacadeTable): void {
    const { name, url } = resource;
    if (hasOwn(this.resources, name)) {
      throw moxError(
        call,
        `a resource named "${name}" already exists. Use Facade.resources.${name}.`,
      );
    }
    const owner = this.namesByUrl.get(keyOf(url));
    if (owner) throw moxError(call, `the url "${url}" is already taken by "${owner}".`);
    this.namesByUrl.set(keyOf(url), name);
    const { segments } = parseUrl(url);
    this.segmentsBelow(segments.slice(0, -1).join('/')).push(...segments.slice(-1));
    defineValue(this.resources, name, resource);
    defineValue(this.db, name, table);
    if (this.isStarted) this.restorers.push(table.store.snapshot());
  }

  serve(collection: Collection, route: Route): void {
    const taken = this.segmentsBelow(keyOf(collection.pattern.label));
    // If `/users/admins` is a resource of its own, the route `/users/{id}` must not treat `admins` as an id.
    route.accepts = (params) => !taken.includes(params[ITEM_ID] as string);
    this.collections.set(route, collection);
    this.router.add(route);
  }

  private segmentsBelow(path: string): string[] {
    return getOrCreate(this.childSegments, path, () => []);
  }

  allCollections(): Set<Collection> {
    return new Set(this.collections.values());
  }

  /** Calls `begin` with the mock server. `begin` returns a clean-up function, which runs on `Facade.clear()`. */
  attach(call: string, begin: (server: Server) => () => void): void {
    this.cleanUps.push(begin(serverFor(this.requireBackend(call))));
  }

  /** Whether a route matches the request, and the items whose ids are in the URL exist. */
  serves(method: string, url: string): boolean {
    const match = this.router.match(method, url);
    return (
      !!match && !locate(this.collections.get(match.route) as Collection, match.params).missing
    );
  }

  requireBackend(call: string, given?: IHttpBackendService): IHttpBackendService {
    const backend = given ?? this.backend ?? host.injector(call)?.get('$httpBackend');
    if (isFunction(backend?.when)) return backend;
    throw moxError(
      call,
      backend
        ? 'the backend is not the $httpBackend of ngMock or ngMockE2E.'
        : 'there is no backend.',
      "In a spec, call it in a beforeEach or an it. In an app, load 'ngMockE2E' and call it in a run block.",
    );
  }

  start(backend: IHttpBackendService): void {
    this.restorers = Object.values(this.db).map((table) => table.store.snapshot());
    this.server = serverFor(backend);
    this.server.mount(this.router);
  }

  reset(): void {
    for (const restore of this.restorers) restore();
    this.router.clearQueue();
    for (const recording of this.recordings) recording.rewind();
    clearRequestLog();
  }

  end(): void {
    this.server?.unmount(this.router);
    for (const end of this.cleanUps) end();
    for (const table of Object.values(this.db).reverse()) table.restoreOriginals();
  }
}
