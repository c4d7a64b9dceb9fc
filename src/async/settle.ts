import type { IPromise } from 'angular';
import { refuseFakeAsync } from '../app/libraries/ngUpgrade';
import { isDuration } from '../backend/latency';
import { moxError, wrongArgument } from '../core/errors';
import { requireInjector } from '../runner/specInjector';
import { awaitedMocks } from '../diagnosis/awaitedMocks';
import { promiseOf, watchOutcome } from './outcome';
import { PendingWork } from './PendingWork';
import { Settling } from './Settling';

const CALL = 'mox.settle';

/**
 * Like `flush`, but asynchronous, so that `async` code in the app finishes too. Given a promise, it resolves
 * or rejects as that promise does.
 *
 * @example
 * const patients = await mox.settle(PatientService.list());
 */
export function settle<T>(promise: IPromise<T> | { $promise: IPromise<T> }): Promise<T>;
export function settle<T>(promise: PromiseLike<T>): Promise<T>;
export function settle(ms?: number): Promise<void>;
export function settle(...args: unknown[]): Promise<unknown> {
  // Under Angular's `fakeAsync`, throw synchronously. Such a spec can't `await`, so it would miss a rejected
  // promise.
  refuseFakeAsync(CALL);
  return settleLater(args);
}

async function settleLater(args: unknown[]): Promise<unknown> {
  // An explicit `undefined` argument is an error, because it probably came from a mock that should have returned
  // a promise.
  const given = args.length === 0 ? 0 : args[0];
  const promise = promiseOf(given);
  if (!promise && !isDuration(given)) throw wrongArgument(CALL, 'milliseconds or a promise', given);
  const work = new PendingWork(CALL, requireInjector(CALL));
  const settling = new Settling(CALL, work);
  const outcome = promise && watchOutcome(promise);

  await settling.run(async () => {
    if (outcome) return settling.untilSettled(outcome);
    for (let left = given as number; ; left -= work.advance(left)) {
      await settling.untilQuiet(left > 0);
      if (left <= 0) return;
    }
  });
  work.finish();

  if (outcome?.state === 'rejected') throw outcome.value;
  if (outcome?.state !== 'pending') return outcome?.value;
  const hint =
    'For a timer, first `await mox.settle(ms)`. For a mock, give it a result such as mox.resolves(value).';
  throw work.fromCaller(
    moxError(
      CALL,
      "the promise can't settle: nothing that could settle it is due.",
      ...awaitedMocks(promise as object),
      work.describe(),
      hint,
    ),
  );
}
