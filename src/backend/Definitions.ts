import type { IHttpBackendService } from 'angular';
import { callBefore, getOrCreate } from '../core/objects';

/**
 * The routes, recordings and holds that one `$httpBackend.when()` definition serves. Undefined means all of
 * them.
 */
export type Sources = Set<object> | undefined;

/**
 * Registers moxkit's routes with `$httpBackend.when()`. Routes of the same HTTP method share one definition.
 * After the user calls `when()`, later routes get a new definition, which keeps their order relative to the
 * user's: ngMock uses the first definition that matches.
 */
export class Definitions {
  private readonly byMethod = new Map<string, Set<object>[]>();
  /** The HTTP methods whose latest definition is moxkit's. New routes for these methods can join that definition. */
  private readonly open = new Set<string>();
  private isOwnCall = false;

  constructor(
    private readonly backend: IHttpBackendService,
    private readonly accepts: (method: string, url: string, among: Sources) => boolean,
    private readonly respond: (
      method: string,
      url: string,
      data: unknown,
      headers: unknown,
    ) => unknown,
  ) {
    callBefore(backend, 'when', (method) => this.isOwnCall || this.open.delete(String(method)));
  }

  /** Lets a route, a recording or a hold answer requests of this method. */
  add(method: string, source: object): void {
    const all = getOrCreate(this.byMethod, method, () => []);
    if (!this.open.has(method)) {
      const sources = new Set<object>();
      all.push(sources);
      this.open.add(method);
      this.isOwnCall = true;
      this.backend
        .when(method, (url) => this.accepts(method, url, all.length > 1 ? sources : undefined))
        .respond(
          (_method, url, data, headers) => this.respond(method, url, data, headers) as never,
        );
      this.isOwnCall = false;
    }
    all[all.length - 1]?.add(source);
  }
}
