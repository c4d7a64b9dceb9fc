import type { IHttpBackendService, ITimeoutService } from 'angular';
import { byLikeness } from '../core/errors';
import { host } from '../core/host';
import { getOrCreate, hasMembers, isObject, isThenable, type Callable } from '../core/objects';
import { messageOf } from '../core/show';
import { parseUrl, type ParsedUrl } from '../core/url';
import { answerRequest } from './answerRequest';
import { Faults } from './Faults';
import { problem, type Answer, type Headers } from './http';
import { after } from './latency';
import { better, routesVersion, type Match, type Router } from './Router';
import { tapOf, type Passage, type Relay } from './tap';

export const STATIC_EXTENSIONS = ['html', 'svg', 'json'];
const MOST_ROUTES_LISTED = 5;

/** A request that has been routed. */
interface Routed {
  method: string;
  url: string;
  parsed: ParsedUrl;
  match: Match | undefined;
  version: number;
}

/** The bridge from one `$httpBackend` to the routes of all faces. */
export class Server implements Relay {
  readonly faults = new Faults();
  /** The wait before each answer of a route. */
  latency?: { $timeout: ITimeoutService; ms(): number };
  staticExtensions = (): readonly string[] => STATIC_EXTENSIONS;
  /** Paths that, with all below them, belong to the real server. */
  private readonly realPaths = new Set<string>();
  private readonly routers = new Set<Router>();
  private readonly methods = new Set<string>();
  private readonly canPassMethod = new Map<string, boolean>();
  private readonly isTapped: boolean;
  private isPassing = false;
  private staged?: { body: unknown };
  /** `$httpBackend` asks whether a request has a route, and later for its answer. */
  private lastAsked?: Routed;

  constructor(private readonly backend: IHttpBackendService) {
    const tap = tapOf(backend);
    if (tap) tap.relay = this;
    this.isTapped = tap !== undefined;
  }

  mount(router: Router): void {
    this.routers.add(router);
    this.lastAsked = undefined;
    router.onMethod = (method) => this.listen(method);
    router.methods().forEach(router.onMethod);
  }

  unmount(router: Router): void {
    this.routers.delete(router);
    this.lastAsked = undefined;
  }

  passThrough(url: string): void {
    this.realPaths.add(parseUrl(url).path.replace(/\/+$/, ''));
  }

  /** One definition for each method, however many routes and items there are. */
  private listen(method: string): void {
    if (this.methods.has(method)) return;
    this.methods.add(method);
    this.backend
      .when(method, (url) => (this.lastAsked = this.route(method, url)).match !== undefined)
      .respond(
        (_method, url, data, headers) =>
          this.respond(method, url, data, headers as Headers) as never,
      );
  }

  private route(method: string, url: string): Routed {
    const { lastAsked } = this;
    const version = routesVersion();
    this.lastAsked = undefined;
    if (lastAsked?.url === url && lastAsked.method === method && lastAsked.version === version) {
      return lastAsked;
    }
    const parsed = parseUrl(url);
    let match: Match | undefined;
    for (const router of this.routers)
      match = better(parsed, match, router.match(method, url, parsed));
    return { method, url, parsed, match, version };
  }

  private respond(method: string, url: string, data: unknown, headers: Headers = {}): unknown[] {
    const answer = this.answer(method, url, data, headers);
    // The body goes round ngMock, whose own copy would be slow and lossy.
    if (this.isTapped) this.staged = { body: answer[1] };
    return [
      answer[0],
      this.isTapped ? undefined : answer[1],
      answer[2] ?? {},
      answer[3] ?? '',
      'complete',
    ];
  }

  private answer(method: string, url: string, data: unknown, headers: Headers): Answer {
    const { parsed, match } = this.route(method, url);
    if (!match)
      throw new Error(`moxkit: the route for ${method} ${url} was cleared before the flush.`);
    try {
      return answerRequest({ method, url, parsed, data, headers }, match, this.faults);
    } catch (error) {
      if (host.isSpec) throw error;
      // In an app, a throw would leave the request hanging for ever.
      console.error(error);
      return problem(500, messageOf(error));
    }
  }

  deliver(response: unknown[], done: Callable, timeout: unknown): void {
    const { staged, latency } = this;
    this.staged = undefined;
    if (staged) response[1] = staged.body;
    const ms = staged && latency ? latency.ms() : 0;
    if (!latency || ms === 0) return void done(...response);

    const giveUp = (reason: string): void => void done(-1, null, null, '', reason);
    if (typeof timeout === 'number' && timeout > 0 && timeout < ms) {
      after(latency.$timeout, timeout, () => giveUp('timeout'));
      return;
    }
    let isDelivered = false;
    const cancel = after(
      latency.$timeout,
      ms,
      () => {
        isDelivered = true;
        done(...response);
      },
      isThenable(timeout),
    );
    const abort = (): void => {
      cancel();
      if (!isDelivered)
        giveUp(hasMembers(timeout) && '$$timeoutId' in timeout ? 'timeout' : 'abort');
    };
    if (isThenable(timeout)) timeout.then(abort, () => undefined);
  }

  recover({ method, url, refusal }: Passage, retry: () => void): void {
    if (
      !isObject(refusal) ||
      !/^(Unexpected request|No response defined)/.test(messageOf(refusal))
    ) {
      throw refusal;
    }
    if (this.isReal(url) && this.canPass(method)) {
      this.isPassing = true;
      try {
        return retry();
      } finally {
        this.isPassing = false;
      }
    }
    const labels = [...this.routers].flatMap((router) => router.labels());
    if (labels.length > 0) {
      const nearest = byLikeness(`${method} ${parseUrl(url).path}`, labels).slice(
        0,
        MOST_ROUTES_LISTED,
      );
      refusal.message += `\nmoxkit has no route for ${method} ${url}. The nearest routes:\n  ${nearest.join('\n  ')}`;
    }
    throw refusal;
  }

  private isReal(url: string): boolean {
    const { path } = parseUrl(url);
    const extension = /\.([^./]+)$/.exec(path)?.[1]?.toLowerCase();
    return (
      this.staticExtensions().some(
        (known) => known.replace(/^\./, '').toLowerCase() === extension,
      ) || [...this.realPaths].some((real) => path === real || path.startsWith(`${real}/`))
    );
  }

  /** This definition takes only a retried request, so it never hides one of the user's. */
  private canPass(method: string): boolean {
    // Only ngMockE2E has passThrough.
    return getOrCreate(this.canPassMethod, method, () =>
      Boolean(this.backend.when(method, () => this.isPassing).passThrough?.()),
    );
  }
}

const servers = new WeakMap<object, Server>();

export const serverFor = (backend: IHttpBackendService): Server =>
  getOrCreate(servers, tapOf(backend) ?? backend, () => new Server(backend));
