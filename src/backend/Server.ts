import type { IHttpBackendService, ITimeoutService } from 'angular';
import { bySimilarity, moxError } from '../core/errors';
import { host } from '../core/host';
import { getOrCreate, isObject, isThenable, noop, type Callable } from '../core/objects';
import { messageOf } from '../core/show';
import { parseUrl, type ParsedUrl } from '../core/url';
import { answerRequest } from './answerRequest';
import { Definitions, type Sources } from './Definitions';
import { Faults } from './Faults';
import type { Hold, HoldCallbacks } from './Hold';
import { whenReady, type Answer, type MaybeAsyncAnswer, type Headers } from './http';
import { failureInApp, LateAnswers } from './LateAnswers';
import { answerNetworkRequests } from './network/network';
import type { Recording } from './recording/Recording';
import {
  urlSpellings,
  MOST_REDIRECTS,
  redirectedRequest,
  type RedirectableRequest,
} from './redirects';
import { withoutSecretParameters } from './secrets';
import { cancelledResponse, watchTimeout } from './timeouts';
import { after } from './latency';
import { moreSpecific, routesVersion, type RouteMatch, type Router } from './Router';
import { tapOf, type TappedRequest, type Relay } from './tap';

export const STATIC_EXTENSIONS = ['html', 'svg', 'json'];
const MOST_ROUTES_LISTED = 5;
/**
 * A dummy response to return to ngMock. The app never sees it, because `Server` hands the real response
 * directly to `$http`.
 */
const PLACEHOLDER = [200];

/** The result of looking up the route for a request. */
interface RouteLookup {
  method: string;
  url: string;
  parsed: ParsedUrl;
  match: RouteMatch | undefined;
  version: number;
}

/** A request, with its `responseType` and a callback that decides whether to follow a redirect. */
type RequestToAnswer = RedirectableRequest & Pick<TappedRequest, 'responseType' | 'shouldFollow'>;

/** A response from one of moxkit's routes, as opposed to a response from the user's own `$httpBackend.when()`. */
interface OwnAnswer {
  answer: MaybeAsyncAnswer;
  label: string;
}

/**
 * Converts a response to the arguments of the callback that `$http` passes to `$httpBackend`. That callback
 * takes the headers as one string.
 */
function responseOf({ 0: status, 1: body, 2: headers, 3: text = '' }: Answer): unknown[] {
  const lines = headers
    ? Object.entries(headers)
        .map(([name, value]) => `${name}: ${value}`)
        .join('\n')
    : '';
  return [status, body, lines, text, status < 0 ? 'error' : 'complete'];
}

/** Answers the requests of one `$httpBackend`, using HAR recordings and the routes defined with `Facade` or `fake`. */
export class Server implements Relay {
  readonly faults = new Faults();
  /** The simulated delay before each response from a route. */
  latency?: { $timeout: ITimeoutService; ms(): number };
  staticExtensions = (): readonly string[] => STATIC_EXTENSIONS;
  onPassThrough?: (request: string) => void;
  /** Requests for these paths, and for any path below them, are passed through to the real server. */
  private readonly realPaths = new Set<string>();
  private routers: Router[] = [];
  private readonly definitions: Definitions;
  private readonly passThroughByMethod = new Map<string, boolean>();
  private readonly isTapped: boolean;
  private isPassing = false;
  private ownAnswer?: OwnAnswer;
  readonly late = new LateAnswers();
  /** The HAR recordings that are being replayed, the newest first. */
  private recordings: Recording[] = [];
  private readonly holds = new Set<Hold>();
  /**
   * `held` and `responseTypes` identify a request by its headers object. Of the arguments that ngMock passes
   * to a `respond` callback, only that object is unique to the request.
   */
  private readonly held = new WeakSet<object>();
  private readonly responseTypes = new WeakMap<object, unknown>();
  /**
   * The last lookup is cached, because `$httpBackend` needs it twice: to ask whether a request has a route,
   * and to get the response.
   */
  private lastLookup?: RouteLookup;

  constructor(private readonly backend: IHttpBackendService) {
    const tap = tapOf(backend);
    if (tap) tap.relay = this;
    this.isTapped = tap !== undefined;
    this.definitions = new Definitions(
      tap?.backend ?? backend,
      (method, url, among) => this.hasAnswer(method, url, among),
      (method, url, data, headers) => this.respond(method, url, data, headers as Headers),
    );
  }

  mount(router: Router): void {
    if (!this.routers.includes(router)) this.routers.push(router);
    this.lastLookup = undefined;
    router.onRoute = (route) => this.listen(route.method, route);
    router.all().forEach(router.onRoute);
  }

  unmount(router: Router): void {
    this.routers = this.routers.filter((one) => one !== router);
    this.lastLookup = undefined;
  }

  /** Starts replaying a HAR recording. Returns a function that stops the replay. */
  replay(recording: Recording): () => void {
    this.recordings.unshift(recording);
    this.lastLookup = undefined;
    for (const method of recording.methods()) this.listen(method, recording);
    return () => void (this.recordings = this.recordings.filter((one) => one !== recording));
  }

  /**
   * Holds each request that matches `hold` until the spec answers it. Returns a function that stops holding
   * new requests.
   */
  hold(hold: Hold): () => void {
    this.holds.add(hold);
    this.listen(hold.method, hold);
    return () => void this.holds.delete(hold);
  }

  passThrough(url: string): void {
    this.realPaths.add(parseUrl(url).path.replace(/\/+$/, ''));
  }

  private listen(method: string, source: object): void {
    this.definitions.add(method, source);
    if (!host.isInSandbox()) answerNetworkRequests(this);
  }

  hasAnswer(method: string, url: string, among?: Sources): boolean {
    const { match, parsed } = (this.lastLookup = this.route(method, url));
    const isRouted =
      match &&
      (!among ||
        this.routers.some((router) => router.match(method, url, parsed, among)) ||
        this.recordings.some((one) => among.has(one) && one.match(method, parsed)));
    return !!isRouted || [...this.holds].some((hold) => hold.takes(method, parsed));
  }

  /** Answers a `fetch` or an `XMLHttpRequest`, which doesn't go through `$httpBackend`. */
  send(tapped: TappedRequest, done: Callable, timeout: unknown): void {
    if (this.tryToHold(tapped, done, timeout)) return;
    this.deliverOwn(
      {
        answer: this.answer(tapped as RequestToAnswer),
        label: `${tapped.method} ${tapped.url}`,
      },
      done,
      timeout,
    );
  }

  private route(method: string, url: string): RouteLookup {
    const { lastLookup } = this;
    const version = routesVersion();
    this.lastLookup = undefined;
    if (lastLookup?.url === url && lastLookup.method === method && lastLookup.version === version) {
      return lastLookup;
    }
    const parsed = parseUrl(url);
    let match: RouteMatch | undefined;
    for (const router of this.routers)
      match = moreSpecific(parsed, match, router.match(method, url, parsed));
    for (const recording of this.recordings) match ??= recording.match(method, parsed);
    return { method, url, parsed, match, version };
  }

  private respond(method: string, url: string, data: unknown, headers: Headers = {}): unknown[] {
    if (this.held.has(headers)) return PLACEHOLDER;
    const answer = this.answer({
      method,
      url,
      data,
      headers,
      responseType: this.responseTypes.get(headers),
    });
    // The response is stored in `ownAnswer`, where the `deliver` method picks it up. If it were returned, ngMock
    // would `angular.copy` it, which is slow and loses some types.
    if (this.isTapped) this.ownAnswer = { answer, label: `${method} ${url}` };
    else if (isThenable(answer))
      throw new Error(
        `moxkit: the async handler for ${method} ${url} needs the $httpBackend of ngMock.`,
      );
    else return [answer[0], answer[1], answer[2] ?? {}, answer[3] ?? '', 'complete'];
    return PLACEHOLDER;
  }

  private answer(request: RequestToAnswer, redirects = 0): MaybeAsyncAnswer {
    const { method, url, data, headers, responseType } = request;
    const { parsed, match } = this.route(method, url);
    if (!match)
      throw new Error(`moxkit: the route for ${method} ${url} was cleared before the flush.`);
    try {
      const incoming = { method, url, parsed, data, headers, responseType };
      return this.followRedirects(request, answerRequest(incoming, match, this.faults), redirects);
    } catch (error) {
      if (host.isSpec) throw error;
      return failureInApp(error);
    }
  }

  /** Follows redirects, as a browser does before the app sees the response. */
  private followRedirects(
    request: RequestToAnswer,
    answering: MaybeAsyncAnswer,
    redirects: number,
  ): MaybeAsyncAnswer {
    return whenReady(answering, (answer): MaybeAsyncAnswer => {
      const next = redirectedRequest(request, answer);
      if (!next || request.shouldFollow?.(next.url) === false) return answer;
      if (redirects === MOST_REDIRECTS) return [-1, null];
      const forms = urlSpellings(new URL(next.url));
      const url = forms.find((form) => this.route(next.method, form).match);
      if (url !== undefined) return this.answer({ ...request, ...next, url }, redirects + 1);
      const shown = withoutSecretParameters(forms[0] as string);
      throw new Error(
        `Unexpected request: ${next.method} ${shown}, to which ${withoutSecretParameters(request.url)} redirects.${this.adviceFor(next.method, shown)}`,
      );
    });
  }

  takes(tapped: TappedRequest, done: Callable, timeout: unknown): boolean {
    const { headers, responseType } = tapped;
    if (responseType && isObject(headers)) this.responseTypes.set(headers, responseType);
    return this.tryToHold(tapped, done, timeout);
  }

  private tryToHold(
    { method, url, data, headers: given, responseType, progress, shouldFollow }: TappedRequest,
    done: Callable,
    timeout: unknown,
  ): boolean {
    if (this.holds.size === 0) return false;
    const headers = (given ?? {}) as Headers;
    const incoming = { method, url, parsed: parseUrl(url), data, headers };
    const hold = [...this.holds].reverse().find((one) => one.takes(method, incoming.parsed));
    if (!hold) return false;
    this.held.add(headers);
    const answer: HoldCallbacks['answer'] = (fixed, deliver) => {
      if (!fixed && !this.route(method, url).match)
        throw moxError(
          'Facade.hold().release',
          `no route answers ${method} ${url}.`,
          'Use respond(status, body).',
        );
      const route = { method, pattern: /^/, handle: () => fixed as Answer };
      const request = { method, url, data, headers, responseType, shouldFollow };
      const answering = fixed
        ? this.followRedirects(request, answerRequest(incoming, { route, params: {}, order: 0 }), 0)
        : this.answer(request);
      this.whenAnswered(`${method} ${url}`, answering, deliver);
    };
    hold.add(incoming, { answer, done, timeout, progress });
    return true;
  }

  private whenAnswered(
    label: string,
    answering: MaybeAsyncAnswer,
    deliver: (response: unknown[]) => void,
  ): void {
    if (isThenable(answering))
      this.late.await(label, answering, (answer) => deliver(responseOf(answer)));
    else deliver(responseOf(answering));
  }

  deliver(response: unknown[], done: Callable, timeout: unknown): void {
    const { ownAnswer } = this;
    this.ownAnswer = undefined;
    if (ownAnswer) this.deliverOwn(ownAnswer, done, timeout);
    else done(...response);
  }

  private deliverOwn(ownAnswer: OwnAnswer, done: Callable, timeout: unknown): void {
    const ms = this.latency?.ms() ?? 0;
    if (ms === 0 && !isThenable(ownAnswer.answer)) done(...responseOf(ownAnswer.answer));
    else this.deliverLater(ownAnswer, ms, done, timeout);
  }

  // This is a separate method so that an immediate answer doesn't allocate these closures.
  private deliverLater(ownAnswer: OwnAnswer, ms: number, done: Callable, timeout: unknown): void {
    const { latency } = this;

    let isOver = false;
    let cancelWait = noop;
    const end = (...final: unknown[]): void => {
      if (isOver) return;
      isOver = true;
      cancelWait();
      stopWatching();
      done(...final);
    };
    const $timeout = latency?.$timeout ?? host.injector('flush')?.get('$timeout');
    const stopWatching = watchTimeout(timeout, $timeout, end);
    this.whenAnswered(ownAnswer.label, ownAnswer.answer, (answered) => {
      if (ms === 0 || !$timeout) return end(...answered);
      // If the request's `timeout` is shorter than the simulated delay (`ms`), time it out here. Under
      // `mox.flush`, the timer for `timeout` wouldn't fire first, because the delay ends without the clock
      // advancing.
      const isLate = typeof timeout === 'number' && timeout > 0 && timeout < ms;
      cancelWait = after(
        $timeout,
        isLate ? timeout : ms,
        () => end(...(isLate ? cancelledResponse('timeout') : answered)),
        isThenable(timeout),
      );
    });
  }

  recover({ method, url, refusal }: TappedRequest, retry: () => void): void {
    if (
      !isObject(refusal) ||
      !/^(Unexpected request|No response defined)/.test(messageOf(refusal))
    ) {
      throw refusal;
    }
    if (this.belongsToRealServer(url) && this.enablePassThrough(method)) {
      this.onPassThrough?.(`${method} ${url}`);
      this.isPassing = true;
      try {
        return retry();
      } finally {
        this.isPassing = false;
      }
    }
    refusal.message += this.adviceFor(method, url);
    throw refusal;
  }

  /** Lists the most similar routes, to be appended to ngMock's "Unexpected request" error. */
  adviceFor(method: string, url: string): string {
    const parsed = parseUrl(url);
    const labels = [...this.routers, ...this.recordings].flatMap((source) => source.labels());
    if (labels.length === 0) return '';
    const nearest = bySimilarity(
      `${method} ${this.recordings.length > 0 ? url : parsed.path}`,
      labels,
    ).slice(0, MOST_ROUTES_LISTED);
    const [line] = this.recordings.flatMap((one) => one.adviceFor(method, parsed) ?? []);
    return `\nmoxkit has no route for ${method} ${url}. The nearest routes:\n  ${nearest.join('\n  ')}${line ? `\n${line}` : ''}`;
  }

  private belongsToRealServer(url: string): boolean {
    const { path } = parseUrl(url);
    const extension = /\.([^./]+)$/.exec(path)?.[1]?.toLowerCase();
    return (
      this.staticExtensions().some(
        (known) => known.replace(/^\./, '').toLowerCase() === extension,
      ) || [...this.realPaths].some((real) => path === real || path.startsWith(`${real}/`))
    );
  }

  /**
   * Lets requests with this HTTP method reach the real server while `isPassing` is true. `recover` sets that
   * flag only while it retries an unexpected request, so the user's own `when()` definitions are unaffected.
   * Returns false if the backend has no `passThrough`.
   */
  private enablePassThrough(method: string): boolean {
    // Only ngMockE2E has passThrough.
    return getOrCreate(this.passThroughByMethod, method, () =>
      Boolean(this.backend.when(method, () => this.isPassing).passThrough?.()),
    );
  }
}

const servers = new WeakMap<object, Server>();

export const serverFor = (backend: IHttpBackendService): Server =>
  getOrCreate(servers, tapOf(backend) ?? backend, () => new Server(backend));
