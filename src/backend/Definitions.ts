import type { IHttpBackendService } from 'angular';
import { callBefore, getOrCreate } from '../core/objects';

/**
 * The routes, HAR recordings and `Facade.hold()` calls that share one `$httpBackend.when()` definition.
 * `undefined` means that the sources of every definition count.
 */
export type Sources = Set<object> | undefined;

/**
 * Registers moxkit's routes with `$httpBackend.when()`. Routes with the same HTTP method share one
 * definition, until the user calls `when()` for that method. Routes added after that call get a new
 * definition, because ngMock tries definitions in order.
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

  /** Registers `source` (a route, a HAR recording or a `Facade.hold()`) for this HTTP method. */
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
