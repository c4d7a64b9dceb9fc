import type { Build } from '../../app/injector/Build';
import { librariesIn } from '../../app/libraries/isLibrary';
import { Navigation, type WatchedRouter } from '../../app/libraries/Navigation';
import { watchNgRoute } from '../../app/libraries/ngRoute/navigation';
import { watchUiRouter } from '../../app/libraries/uiRouter/navigation';
import {
  configBlocksOf,
  isFramework,
  runBlocksOf,
  type QueuedModule,
} from '../../app/modules/queues';
import { registeredFunctions, withMethods } from '../../app/source/mentions';
import { sourcesWith } from '../../app/source/Source';
import { PendingWork } from '../../async/PendingWork';
import { Settling } from '../../async/Settling';
import { tapOf, type Passage } from '../../backend/tap';
import { librarySetting } from '../../chain/configuration';
import { atCallSite } from '../../core/callSite';
import { moxError, suggest } from '../../core/errors';
import { isObject, noop, type Bag, type Callable } from '../../core/objects';
import { show } from '../../core/show';
import type { Injector } from '../../core/types';
import { parseUrl } from '../../core/url';
import type { RanCode } from '../../diagnosis/codeThatRan';
import { endAppListeners } from '../../isolation/appListeners';
import { followLinks } from './followLinks';

const CALL = 'mox.visit';
/** How far ngMock's clock may move for a resolve that waits on a timer. */
const MOST_MS = 10_000;

/** An app that runs as a whole, and the navigations that a spec asks of it. */
export class RunningApp {
  readonly router?: WatchedRouter;
  private readonly navigation = new Navigation();
  private readonly injector: Injector;
  private requests: Passage[] = [];
  private locationChange?: { defaultPrevented: boolean };

  /** Before the app's run blocks, so that it is the first to hear of each event. */
  constructor(build: Build) {
    const { injector, modules } = build;
    this.injector = injector;
    if (!build.builders.has('$exceptionHandler'))
      build.builders.set('$exceptionHandler', rethrowing);
    endAppListeners(() => codeOf(modules));
    followLinks(injector);
    injector
      .get('$rootScope')
      .$on('$locationChangeStart', (event) => (this.locationChange = event));
    tapOf(injector.get('$httpBackend'))?.listeners.add((passage) => this.requests.push(passage));
    const watch = injector.has('$state')
      ? watchUiRouter
      : injector.has('$route')
        ? watchNgRoute
        : undefined;
    this.router = watch?.(injector, this.navigation);
  }

  goTo(url: string): void {
    this.navigation.state = 'none';
    this.navigation.event = this.locationChange = undefined;
    this.requests = [];
    this.injector.get('$location').url(url);
  }

  /** Runs `start`, waits until the navigation has settled, and throws if it has led nowhere. */
  async arrive(url: string, start: () => void = noop): Promise<void> {
    const { navigation } = this;
    const work = new PendingWork(CALL, this.injector);
    const settling = new Settling(CALL, work);
    const isPending = (): boolean =>
      navigation.state === 'pending' &&
      ![navigation.event, this.locationChange].some((event) => event?.defaultPrevented);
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
        navigation.failedResolve ??= [...navigation.unresolved].pop();
        throw navigation.failedResolve === undefined ? error : this.failure(url, error);
      }
      const problem = isPending() ? this.stillPending(url, work) : this.problem(url);
      if (problem) throw problem;
    });
    work.finish();
  }

  private problem(url: string): Error | undefined {
    const { navigation, router } = this;
    if (navigation.state === 'rejected') return this.failure(url, navigation.reason);
    if (!router || navigation.state === 'resolved') return undefined;
    if (navigation.state !== 'none' || this.locationChange?.defaultPrevented)
      return moxError(
        CALL,
        `a guard of the app has cancelled the navigation to ${url}, and has led nowhere else.`,
      );
    if (router.showsUrl()) return undefined;
    const path = this.injector.get('$location').path();
    const led = path === parseUrl(url).path ? '' : `, where ${url} has led`;
    return moxError(
      CALL,
      `no route matches ${path}${led}.${suggest(path, router.urls(), 'Routes')}`,
    );
  }

  private stillPending(url: string, work: PendingWork): Error {
    const names = [...this.navigation.unresolved].map((name) => `"${name}"`).join(' and ');
    return moxError(
      CALL,
      `the navigation to ${url} never ends${names && `: it waits for the resolve ${names}`}.`,
      work.describe(),
    );
  }

  private failure(url: string, reason: unknown): Error {
    const { failedResolve } = this.navigation;
    const { status, config } = (isObject(reason) ? reason : {}) as Bag;
    const failed = isObject(config)
      ? [{ ...config, status }]
      : this.requests.filter((one) => Number(one.status) >= 400 || Number(one.status) <= 0);
    const requests = (failed as Passage[]).map(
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

/** An app's own handler may only log, and the spec would pass. */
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
      // A library's run block may attach its listeners only once.
      const blocks = isFromLibrary ? [] : [...runBlocksOf(module), ...configBlocksOf(module)];
      const functions = [...registeredFunctions(module).flatMap(withMethods), ...blocks];

      return sourcesWith('', functions).map(([source]) => ({ source, isFromLibrary }));
    });
}
