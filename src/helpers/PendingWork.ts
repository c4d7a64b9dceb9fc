import type { IHttpBackendService, IRootScopeService } from 'angular';
import { finishWaits } from '../backend/latency';
import { tapOf } from '../backend/tap';
import { moxError } from '../core/errors';
import { messageOf } from '../core/show';
import type { Injector } from '../core/types';

interface Timer {
  id: number;
  time: number;
  fn(): void;
}

/** The parts of ngMock's `$browser` that hold its clock. */
export interface MockBrowser {
  deferredFns: Timer[];
  defer: { now: number; cancel(id: number): void };
}

const MOST_ROUNDS = 1000;
const MOST_TASKS = 20_000;
const MOST_LISTED = 5;

/** What an injector has yet to do without time passing: digests, requests and due timers. */
export class PendingWork {
  readonly browser: MockBrowser;
  /** Whether `$httpBackend` complained of an expectation that a later request may still meet. */
  sawUnmetExpectation = false;
  private readonly $rootScope: IRootScopeService & { $$asyncQueue?: unknown[] };
  private readonly $httpBackend: IHttpBackendService;
  private rounds = 0;
  private tasks = 0;

  constructor(
    private readonly call: string,
    readonly injector: Injector,
  ) {
    this.browser = injector.get<MockBrowser>('$browser');
    this.$rootScope = injector.get('$rootScope');
    this.$httpBackend = injector.get('$httpBackend');
  }

  /** Does what is pending now, but not what that starts. Says whether there was anything. */
  runRound(): boolean {
    const before = this.tasks;
    if (this.$rootScope.$$asyncQueue?.length) this.tasks++;
    this.$rootScope.$digest();
    this.runDueTimers();
    this.tasks += finishWaits(this.injector.get('$timeout'));
    this.answerRequests();
    if (this.tasks === before) return false;
    if (++this.rounds > MOST_ROUNDS || this.tasks > MOST_TASKS) {
      this.$rootScope.$digest();
      const problem = 'the app keeps starting new work, so this would never end.';
      const hint = 'Mock what repeats, or give its timer a delay.';
      throw moxError(this.call, problem, this.describe(), hint);
    }
    return true;
  }

  /** Starts the count towards an endless loop anew. */
  resetLimits(): void {
    this.rounds = this.tasks = 0;
  }

  describe(): string {
    const { now } = this.browser.defer;
    const all = [
      ...[...this.requests()].map(({ method, url }) => `${method} ${url}`),
      ...this.browser.deferredFns.map(({ time }) => `a $timeout due in ${time - now} ms`),
    ];
    const more = all.length > MOST_LISTED ? `, and ${all.length - MOST_LISTED} more` : '';
    return `Still pending: ${all.slice(0, MOST_LISTED).join(', ') || 'no request or $timeout'}${more}.`;
  }

  private requests(): Set<{ method: string; url: string }> {
    return tapOf(this.$httpBackend)?.unanswered ?? new Set();
  }

  // One by one, because ngMock's own flush never returns if a timer keeps setting another.
  private runDueTimers(): void {
    const { deferredFns, defer } = this.browser;
    for (const timer of deferredFns.filter(({ time }) => time <= defer.now)) {
      if (!deferredFns.includes(timer)) continue;
      defer.cancel(timer.id);
      this.tasks++;
      timer.fn();
    }
  }

  private answerRequests(): void {
    for (let left = this.requests().size; left > 0; left--) {
      try {
        this.$httpBackend.flush(1);
      } catch (error) {
        if (/^No (more )?pending request/.test(messageOf(error))) return;
        if (!messageOf(error).startsWith('Unsatisfied requests')) throw error;
        this.sawUnmetExpectation = true;
      }
      this.tasks++;
    }
  }
}
