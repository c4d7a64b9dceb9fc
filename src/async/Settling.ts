import once from 'lodash-es/once';
import { refuseFakeAsync, watchZoneRejections } from '../app/libraries/ngUpgrade';
import { atCallSite } from '../core/callSite';
import { moxError } from '../core/errors';
import { show } from '../core/show';
import { runner } from '../runner/runner';
import { currentLifetime } from '../runner/specState';
import type { Outcome } from './outcome';
import type { PendingWork } from './PendingWork';

/**
 * How long to wait, in real time, for a promise that needs the browser to finish something, such as a file
 * read or a native timer.
 */
const GRACE_MS = 1000;
const HANDLER_GRACE_MS = 3000;
const POLL_MS = 10;
/**
 * The limit on rounds in which nothing happens except that watchers fire. Without a limit, a watcher of
 * `Date.now()` would keep the loop going forever.
 */
const MOST_ROUNDS_OF_WATCHERS = 20;

function unhandled(call: string, reason: unknown): Error {
  const error = moxError(
    call,
    `a native promise was rejected, and nothing handled it: ${reason instanceof Error ? reason.message : show(reason)}`,
  );
  return atCallSite(error, reason);
}

/** Runs an injector's pending work, and lets native promises run between the rounds. */
export class Settling {
  private hasSpecEnded = false;
  private isDone = false;
  private passes = 0;

  constructor(
    private readonly call: string,
    private readonly work: PendingWork,
  ) {
    refuseFakeAsync(call);
  }

  /**
   * Runs `steps`, and reports any unhandled rejection. If the spec ends before `steps` finishes, the spec
   * fails for a missing `await`.
   */
  async run<T>(steps: () => Promise<T>): Promise<T> {
    currentLifetime().onEnd(() => {
      this.hasSpecEnded = true;
      if (!this.isDone) throw this.work.notAwaited();
    });
    const $rootScope = this.work.injector.get('$rootScope');
    const stopCounting = $rootScope.$watch(() => void this.passes++);
    // The watcher above counts a digest's passes. These lines make it run first, because AngularJS cuts the last
    // pass short and might not reach it otherwise.
    const { $$watchers } = $rootScope as { $$watchers?: unknown[] };
    $$watchers?.push($$watchers.shift());
    const rejections = runner.watchRejections();
    const inZone: unknown[] = [];
    const stopZone = once(watchZoneRejections((reason) => inZone.push(reason)));
    currentLifetime().onEnd(rejections.stop);
    currentLifetime().onEnd(stopZone);
    try {
      const result = await steps();
      const reasons = [...(await rejections.collect()), ...inZone];
      await this.pause(Promise.resolve());
      if (reasons.length > 0) throw unhandled(this.call, reasons[0]);
      return result;
    } catch (error) {
      throw this.work.fromCaller(error);
    } finally {
      rejections.stop();
      stopZone();
      this.isDone = true;
      // `stopCounting` is undefined if `$rootScope.$watch` is mocked.
      stopCounting?.();
    }
  }

  /**
   * Runs pending work until none is left, and waits for the backend's `async` handlers. If the clock will
   * advance afterwards (`isTimeLeft`), the handlers aren't awaited, because they may be waiting for a timer.
   */
  async untilQuiet(isTimeLeft = false): Promise<void> {
    await this.runUntilIdle(isTimeLeft);
    const deadline = runner.clock.now() + HANDLER_GRACE_MS;
    while (this.work.runningHandlers(isTimeLeft).length > 0) {
      if (runner.clock.now() > deadline) {
        const problem = `the async handler for ${this.work.runningHandlers(isTimeLeft).join(', ')} has not answered in ${HANDLER_GRACE_MS} ms.`;
        throw moxError(this.call, problem, 'To keep a request open, use Facade.hold.');
      }
      await this.sleep(1);
      await this.runUntilIdle(isTimeLeft);
    }
  }

  private async runUntilIdle(isTimeLeft: boolean): Promise<void> {
    this.work.runRound(isTimeLeft);
    for (let watcherRounds = 0; watcherRounds < MOST_ROUNDS_OF_WATCHERS;) {
      await this.pause(runner.clock.nextTask());
      this.passes = 0;
      if (this.work.runRound(isTimeLeft)) continue;
      // If the digest took two or more passes, a watcher fired. Its listener may have started async code, so
      // another round is needed.
      if (this.passes < 2) return;
      watcherRounds++;
    }
  }

  /** Runs pending work until the promise has settled, or for at most `GRACE_MS` of real time. */
  async untilSettled(outcome: Outcome): Promise<void> {
    await this.untilQuiet();
    const deadline = runner.clock.now() + GRACE_MS;
    while (outcome.state === 'pending' && runner.clock.now() < deadline) {
      await this.sleep(POLL_MS);
      await this.untilQuiet();
    }
  }

  sleep(ms: number): Promise<void> {
    return this.pause(runner.clock.sleep(ms));
  }

  private async pause(wait: Promise<void>): Promise<void> {
    await wait;
    // If the spec has ended, wait forever, so that its remaining work can't run or fail during the next spec.
    if (this.hasSpecEnded) await new Promise(() => undefined);
  }
}
