import type { IHttpBackendService } from 'angular';
import { callBefore, getOrCreate } from '../core/objects';

/** What one definition of `$httpBackend` stands for. Undefined if it is the only one of its method, and so stands for all. */
export type Sources = Set<object> | undefined;

/**
 * The definitions through which routes answer. One for a method serves any number of routes, until the
 * user makes a definition. Routes that come after that need another, since the one made first answers.
 */
export class Definitions {
  private readonly byMethod = new Map<string, Set<object>[]>();
  /** The methods whose latest definition no other has followed. */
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

  /** Has a route, a recording or a hold answer requests of this method. */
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
