import type { IHttpBackendService } from 'angular';
import { callBefore, getOrCreate } from '../core/objects';

/** The routes that one `$httpBackend` definition serves. Undefined means all routes of its method. */
export type Sources = Set<object> | undefined;

/**
 * The `$httpBackend` definitions through which routes answer. One definition serves all routes of a method,
 * until the user adds a definition. Later routes then need a new one, because ngMock uses the first that
 * matches.
 */
export class Definitions {
  private readonly byMethod = new Map<string, Set<object>[]>();
  /** The methods whose latest definition is moxkit's, so that it can take more routes. */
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
