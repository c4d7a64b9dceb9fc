import type { IHttpBackendService, IRootScopeService } from 'angular';
import { finishWaits } from '../backend/latency';
import { tapOf } from '../backend/tap';
import { atCallSite, callSite } from '../core/callSite';
import { moxError } from '../core/errors';
import { replaceProperty } from '../core/objects';
import { messageOf } from '../core/show';
import type { Injector } from '../core/types';
import { explainTypeError } from '../diagnosis/explainFailure';
import { digest } from './digest';
import { ticksDue } from './intervals';
import { verifyExpectationsAtEnd } from './verifyExpectations';

interface Timer {
  id: number;
  time: number;
  fn(): void;
}

/** The parts of ngMock's `$browser` that hold its clock. */
interface BrowserTimers {
  deferredFns: Timer[];
  defer: { now: number; cancel(id: number): void };
}

const MOST_ROUNDS = 1000;
const MOST_TASKS = 20_000;
const MOST_LISTED = 5;

/** Runs an injector's pending work: digests, requests, and timers that are due. Only `advance` moves the clock. */
export class PendingWork {
  private readonly browser: BrowserTimers;
  private readonly $rootScope: IRootScopeService & { $$asyncQueue?: unknown[] };
  private readonly $httpBackend: IHttpBackendService;
  readonly fromCaller = callSite();
  private rounds = 0;
  private tasks = 0;

  constructor(
    private readonly call: string,
    readonly injector: Injector,
  ) {
    this.browser = injector.get<BrowserTimers>('$browser');
    this.$rootScope = injector.get('$rootScope');
    this.$httpBackend = injector.get('$httpBackend');
  }

  /**
   * Runs one round of pending work, and returns whether there was any. Simulated network delays end at once.
   * The exception is a request that the app can still cancel: it keeps waiting if `isTimeLeft` is true, which
   * means that the caller will advance the clock afterwards.
   */
  runRound(isTimeLeft = false): boolean {
    const before = this.tasks;
    if (this.$rootScope.$$asyncQueue?.length) this.tasks++;
    try {
      explainTypeError(this.call, () => {
        digest(this.call, this.$rootScope);
        this.runDueTimers();
        this.tasks += finishWaits(this.injector.get('$timeout'), !isTimeLeft);
        this.runAnimationFrames();
        this.answerRequests();
      });
    } catch (error) {
      // This error already fails the spec, so any recorded "Unexpected request" errors are discarded.
      tapOf(this.$httpBackend)?.refusals.splice(0);
      throw atCallSite(error);
    }
    this.throwHiddenRefusal();
    if (this.tasks === before) return false;
    if (++this.rounds > MOST_ROUNDS || this.tasks >= MOST_TASKS) {
      this.$rootScope.$digest();
      const problem = 'the app keeps starting new work, so this would never end.';
      const hint = 'Mock what repeats, or give its timer a delay.';
      throw moxError(this.call, problem, this.describe(), hint);
    }
    return true;
  }

  /** Digests, and runs the timers that have no delay. Requests stay open. */
  catchUp(): void {
    explainTypeError(this.call, () => {
      digest(this.call, this.$rootScope);
      this.runDueTimers();
    });
    this.throwHiddenRefusal();
  }

  /**
   * Advances ngMock's clock to the next timer, by at most `most` milliseconds, and returns how far it moved.
   * It stops at each timer so that the caller can answer that timer's requests before the next timer fires.
   */
  advance(most: number): number {
    const { defer, deferredFns } = this.browser;
    const $interval = this.injector.get('$interval');
    const nextTimer = (deferredFns[0]?.time ?? Infinity) - defer.now;
    const ms = Math.min(most, ...[nextTimer, ...ticksDue($interval)].filter((due) => due > 0));
    this.rounds = this.tasks = 0;
    defer.now += ms;
    // `defer.flush` is disabled, because ngMock calls it for an interval with `invokeApply: false`, and it would
    // run timeouts that aren't due yet.
    const restore = replaceProperty(defer, 'flush', () => undefined);
    try {
      $interval.flush?.(ms);
    } finally {
      restore();
    }
    return ms;
  }

  /** Makes the spec fail at its end if an `$httpBackend` expectation is unmet by then. */
  finish(): void {
    verifyExpectationsAtEnd(this.call, this.$httpBackend, this.fromCaller);
  }

  /** Creates the error for a spec that ended without awaiting a call such as `mox.settle()`. */
  notAwaited(): Error {
    const problem = 'the spec ended while this was still running. Is an `await` missing?';
    return this.fromCaller(moxError(this.call, problem));
  }

  /**
   * Lists the requests for which the mock backend is still reading the body or running an `async` handler.
   * With `isTimeLeft` (the clock will advance afterwards), only those whose body is being read are listed.
   */
  runningHandlers(isTimeLeft: boolean): string[] {
    const jobs = [...(tapOf(this.$httpBackend)?.relay?.late.working ?? [])];
    return jobs.filter(({ isBodyRead }) => isBodyRead || !isTimeLeft).map(({ label }) => label);
  }

  describe(): string {
    const { now } = this.browser.defer;
    const all = [
      ...[...this.requests()].map(({ method, url }) => `${method} ${url}`),
      ...this.browser.deferredFns.map(({ time }) => `a $timeout due in ${time - now} ms`),
      ...ticksDue(this.injector.get('$interval')).map((ms) => `an $interval due in ${ms} ms`),
    ];
    const more = all.length > MOST_LISTED ? `, and ${all.length - MOST_LISTED} more` : '';
    return `Still pending: ${all.slice(0, MOST_LISTED).join(', ') || 'no request or timer'}${more}.`;
  }

  /**
   * Throws errors that would otherwise go unnoticed: one that the mock backend has recorded, or an
   * "Unexpected request" that the app's `$exceptionHandler` has swallowed. An "Unexpected request" that
   * reached ngMock's own handler is skipped, because it has been reported already.
   */
  private throwHiddenRefusal(): void {
    const failures = tapOf(this.$httpBackend)?.relay?.late.failures ?? [];
    if (failures.length > 0) throw failures.splice(0)[0];
    const refusals = tapOf(this.$httpBackend)?.refusals.splice(0) ?? [];
    if (refusals.length === 0) return;
    const { errors = [] } = this.injector.get<{ errors?: unknown[] }>('$exceptionHandler');
    const seen = errors.flat();
    for (const refusal of refusals.filter((one) => !seen.includes(one)))
      explainTypeError(this.call, () => {
        throw atCallSite(refusal);
      });
  }

  private requests(): Set<{ method: string; url: string }> {
    return tapOf(this.$httpBackend)?.unanswered ?? new Set();
  }

  // Runs due timers one by one, because ngMock's own flush never returns if a timer keeps setting another.
  private runDueTimers(): void {
    const { deferredFns, defer } = this.browser;
    for (const timer of deferredFns.filter(({ time }) => time <= defer.now)) {
      if (this.tasks >= MOST_TASKS) return;
      if (!deferredFns.includes(timer)) continue;
      defer.cancel(timer.id);
      this.tasks++;
      timer.fn();
    }
  }

  /** Runs the queued animation frames, because `$animate` resolves its promises in them. */
  private runAnimationFrames(): void {
    const $$rAF = this.injector.get<{ queue?: unknown[]; flush(): void }>('$$rAF');
    if (!$$rAF.queue?.length) return;
    this.tasks++;
    $$rAF.flush();
  }

  private answerRequests(): void {
    for (let left = this.requests().size; left > 0 && this.tasks < MOST_TASKS; left--) {
      try {
        this.$httpBackend.flush(1);
      } catch (error) {
        if (/^No (more )?pending request/.test(messageOf(error))) return;
        if (!messageOf(error).startsWith('Unsatisfied requests')) throw error;
      }
      this.tasks++;
    }
  }
}
