import type { Build } from '../../app/injector/Build';
import { librariesIn } from '../../app/libraries/isLibrary';
import { Navigation, type WatchedRouter } from '../../app/libraries/Navigation';
import { ROUTERS } from '../../app/libraries/routers';
import {
  configBlocksOf,
  isFramework,
  runBlocksOf,
  type QueuedModule,
} from '../../app/modules/queues';
import { registeredFunctions, withMethods } from '../../app/source/mentions';
import { sourcesWith } from '../../app/source/Source';
import { PendingWork } from '../../async/PendingWork';
import { settle } from '../../async/settle';
import { Settling } from '../../async/Settling';
import { tapOf, type TappedRequest } from '../../backend/tap';
import { librarySetting } from '../../chain/configuration';
import { atCallSite } from '../../core/callSite';
import { moxError, suggest } from '../../core/errors';
import { isObject, noop, type Bag, type Callable } from '../../core/objects';
import { show } from '../../core/show';
import type { Injector } from '../../core/types';
import { parseUrl } from '../../core/url';
import type { RanCode } from '../../diagnosis/codeThatRan';
import { endWithSpec } from '../../isolation/endWithSpec';
import { AddressBar } from './AddressBar';
import { answerFromFiles } from './answerFromFiles';
import type { Shell } from './Shell';

const CALL = 'mox.visit';
/**
 * The most milliseconds by which ngMock's clock is advanced while a navigation is pending. A route's
 * `resolve` may be waiting for a timer.
 */
const MOST_MS = 10_000;

/** Drives the whole app for `mox.visit`: it starts each navigation, waits for it, and reports any failure. */
export class RunningApp {
  readonly routers: WatchedRouter[];
  /** The status of the latest navigation, kept separately for each router. */
  private readonly navigations: Navigation[] = [];
  private readonly injector: Injector;
  private readonly addressBar: AddressBar;
  private requests: TappedRequest[] = [];
  private locationChange?: { defaultPrevented: boolean };

  /** Create this before the app's run blocks, so that its listeners get each event before the app's listeners do. */
  constructor(build: Build, shell: Shell, url: string) {
    const { injector, modules } = build;
    this.injector = injector;
    if (!build.isReplaced('$exceptionHandler')) build.replace('$exceptionHandler', rethrowing);
    if (!build.isReplaced('$rootElement'))
      build.replace('$rootElement', () => angular.element(shell.root).data('$injector', injector));
    endWithSpec(() => codeOf(modules));
    this.addressBar = new AddressBar(injector, shell.baseHref);
    answerFromFiles(injector, (path) => this.addressBar.inApp(path));
    injector
      .get('$rootScope')
      .$on('$locationChangeStart', (event) => (this.locationChange = event));
    tapOf(injector.get('$httpBackend'))?.listeners.add((tapped) => this.requests.push(tapped));
    this.routers = ROUTERS.filter(({ service }) => injector.has(service)).map((router) => {
      const navigation = new Navigation(injector);
      this.navigations.push(navigation);
      return router.watch(injector, navigation);
    });
    this.addressBar.open(url);
  }

  /**
   * The current navigation. If the app has both ngRoute and ui-router, each has its own navigation, and the
   * one whose state comes first in `states` is used.
   */
  private get navigation(): Navigation | undefined {
    const states = ['rejected', 'pending', 'resolved', 'cancelled'];
    return states.flatMap((wanted) => this.navigations.filter((one) => one.state === wanted))[0];
  }

  goTo(url: string): Promise<void> {
    this.forget();
    this.injector.get('$location').url(this.addressBar.inApp(url));
    return this.arrive(url);
  }

  async move(call: string, steps: number): Promise<void> {
    // A call such as `history.back()` from the app may be pending, so it is allowed to finish first.
    await settle();
    if (!this.addressBar.canGo(steps))
      throw moxError(call, `the visit's history has no ${steps < 0 ? 'earlier' : 'later'} entry.`);
    this.forget();
    await this.arrive(`the ${steps < 0 ? 'last' : 'next'} page`, () => this.addressBar.go(steps));
  }

  private forget(): void {
    for (const navigation of this.navigations)
      Object.assign(navigation, { state: 'none', event: undefined });
    this.locationChange = undefined;
    this.requests = [];
  }

  /** Runs `start`, and waits for the navigation to finish. Throws if it fails, is cancelled, or matches no route. */
  async arrive(url: string, start: () => void = noop): Promise<void> {
    const work = new PendingWork(CALL, this.injector);
    const settling = new Settling(CALL, work);
    const isCancelled = (): boolean =>
      [this.navigation?.event, this.locationChange].some((event) => event?.defaultPrevented);
    // The router may not have begun to navigate yet, because some apps start it from a timer.
    const isUnstarted = (): boolean =>
      !this.navigation &&
      this.routers.length > 0 &&
      !this.routers.some(({ showsUrl }) => showsUrl());
    const isPending = (): boolean =>
      !isCancelled() && (this.navigation?.state === 'pending' || isUnstarted());
    for (const navigation of this.navigations) navigation.isAwaited = true;
    await settling.run(async () => {
      try {
        start();
        await settling.untilQuiet();
        for (let left = MOST_MS; isPending() && left > 0; await settling.untilQuiet())
          left -= work.advance(left);
        await settling.untilSettled({
          get state() {
            return isPending() ? 'pending' : 'resolved';
          },
        });
      } catch (error) {
        const { navigation } = this;
        if (navigation) navigation.failedResolve ??= [...navigation.unresolved].pop();
        throw navigation?.failedResolve === undefined ? error : this.failure(url, error);
      } finally {
        for (const navigation of this.navigations) navigation.isAwaited = false;
      }
      const problem =
        isPending() && this.navigation ? this.stillPending(url, work) : this.problem(url);
      if (problem) throw problem;
    });
    work.finish();
  }

  private problem(url: string): Error | undefined {
    const { navigation, routers } = this;
    if (navigation?.state === 'rejected') return this.failure(url, navigation.reason);
    if (routers.length === 0 || navigation?.state === 'resolved') return undefined;
    if (navigation || this.locationChange?.defaultPrevented)
      return moxError(
        CALL,
        `a guard of the app has cancelled the navigation to ${url}, and has led nowhere else.`,
      );
    if (routers.some(({ showsUrl }) => showsUrl())) return undefined;
    const path = this.injector.get('$location').path();
    const urls = routers.flatMap((router) => router.urls());
    if (urls.includes(path))
      return moxError(
        CALL,
        `the app has a route for ${path}, but its router has not started in ${MOST_MS} ms.`,
        "Does the shell have the router's outlet, and does the app call listen() and sync() after deferIntercept()?",
      );
    const led = path === parseUrl(this.addressBar.inApp(url)).path ? '' : `, where ${url} has led`;
    return moxError(CALL, `no route matches ${path}${led}.${suggest(path, urls, 'Routes')}`);
  }

  private stillPending(url: string, work: PendingWork): Error {
    const names = [...(this.navigation?.unresolved ?? [])].map((name) => `"${name}"`).join(' and ');
    return moxError(
      CALL,
      `the navigation to ${url} never ends${names && `: it waits for the resolve ${names}`}.`,
      work.describe(),
    );
  }

  private failure(url: string, reason: unknown): Error {
    const { failedResolve } = this.navigation ?? {};
    const { status, config } = (isObject(reason) ? reason : {}) as Bag;
    const failed = isObject(config)
      ? [{ ...config, status }]
      : this.requests.filter((one) => Number(one.status) >= 400 || Number(one.status) <= 0);
    const requests = (failed as TappedRequest[]).map(
      (one) => `${one.method} ${one.url} was answered with ${String(one.status)}.`,
    );
    const cause = isObject(config)
      ? []
      : [reason instanceof Error ? reason.message : `It was rejected with ${show(reason)}.`];
    const where = failedResolve === undefined ? '' : ` in the resolve "${failedResolve}"`;
    return atCallSite(
      moxError(CALL, `the navigation to ${url} has failed${where}.`, ...cause, ...requests),
      reason,
    );
  }
}

/** Makes `$exceptionHandler` rethrow, because a handler that only logs would let the spec pass. */
function rethrowing(buildReal: () => unknown): unknown {
  const handler = buildReal() as Callable;
  if ('errors' in handler) return handler;
  const errors: unknown[] = [];
  const rethrow = (error: unknown, cause: unknown): never => {
    if (!errors.includes(error) && errors.push(error)) handler(error, cause);
    throw error;
  };
  return Object.assign(rethrow, { errors });
}

function codeOf(modules: QueuedModule[]): Pick<RanCode, 'source' | 'isFromLibrary'>[] {
  const libraries = librariesIn(modules, librarySetting());
  return modules
    .filter((module) => !isFramework(module))
    .flatMap((module) => {
      const isFromLibrary = libraries.has(module.name);
      // When the spec ends, listeners are removed if these functions added them. A library's run and config
      // blocks aren't included, because a library may add its listeners only once for the whole test run.
      const blocks = isFromLibrary ? [] : [...runBlocksOf(module), ...configBlocksOf(module)];
      const functions = [...registeredFunctions(module).flatMap(withMethods), ...blocks];

      return sourcesWith('', functions).map(([source]) => ({ source, isFromLibrary }));
    });
}
