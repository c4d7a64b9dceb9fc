import { host } from '../core/host';
import { messageOf } from '../core/show';
import { problem, type Answer } from './http';

/** In an app, a throw would leave the request hanging for ever. */
export function failureInApp(error: unknown): Answer {
  console.error(error);
  return problem(500, messageOf(error));
}

/** The `async` handlers that are at work, and the errors of those that have failed. */
export class LateAnswers {
  readonly working = new Set<{ label: string }>();
  readonly failures: unknown[] = [];

  /** Delivers an answer when it comes, unless its spec has ended by then. */
  await(label: string, answering: Promise<Answer>, deliver: (answer: Answer) => void): void {
    const job = { label };
    this.working.add(job);
    host.onSpecEnd(() => {
      this.working.delete(job);
      // One that no flush or settle has thrown.
      if (this.failures.length > 0) throw this.failures.splice(0)[0];
    });
    void answering
      .catch((error: unknown) => (host.isSpec ? Promise.reject(error) : failureInApp(error)))
      .then((answer) => this.working.has(job) && deliver(answer))
      .catch((error: unknown) => {
        if (!host.isSpec) throw error;
        if (this.working.has(job)) this.failures.push(error);
      })
      .finally(() => this.working.delete(job));
  }
}
