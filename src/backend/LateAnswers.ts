import { host } from '../core/host';
import { noop } from '../core/objects';
import { messageOf } from '../core/show';
import { problem, type Answer } from './http';

/**
 * Turns a route handler's error into a 500 response. This is for a running app, where throwing would leave
 * the request pending for ever.
 */
export function failureInApp(error: unknown): Answer {
  console.error(error);
  return problem(500, messageOf(error));
}

interface PendingTask {
  label: string;
  isBodyRead: boolean;
}

/**
 * Tracks the backend's asynchronous work (`async` route handlers and reads of a body) and its errors, so that
 * `mox.settle` can wait for the work and report the errors.
 */
export class LateAnswers {
  readonly working = new Set<PendingTask>();
  readonly failures: unknown[] = [];

  /**
   * Makes `mox.settle` wait while the browser reads a body. If the spec ends first, the returned promise
   * never settles.
   */
  track<T>(label: string, work: Promise<T>): Promise<T> {
    const task = this.begin(label, true);
    return work.finally(() => this.working.delete(task) || new Promise(noop));
  }

  /**
   * Records an error. The next `mox.flush` or `mox.settle`, or else the end of the spec, throws the first
   * recorded error and discards any others.
   */
  fail(error: unknown): void {
    this.failures.push(error);
    host.onSpecEnd(() => this.throwFailure());
  }

  /** Throws the first recorded error, if there is one, and clears the list. */
  private throwFailure(): void {
    if (this.failures.length > 0) throw this.failures.splice(0)[0];
  }

  private begin(label: string, isBodyRead: boolean): PendingTask {
    const task = { label, isBodyRead };
    this.working.add(task);
    host.onSpecEnd(() => {
      this.working.delete(task);
      this.throwFailure();
    });
    return task;
  }

  /** Passes an `async` handler's response to `deliver`, unless the spec has ended by then. */
  await(label: string, answering: Promise<Answer>, deliver: (answer: Answer) => void): void {
    const task = this.begin(label, false);
    void answering
      .catch((error: unknown) => (host.isSpec ? Promise.reject(error) : failureInApp(error)))
      .then((answer) => this.working.has(task) && deliver(answer))
      .catch((error: unknown) => {
        if (!host.isSpec) throw error;
        if (this.working.has(task)) this.failures.push(error);
      })
      .finally(() => this.working.delete(task));
  }
}
