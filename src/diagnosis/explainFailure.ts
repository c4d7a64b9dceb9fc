import { membersOf } from '../app/members';
import { atCallSite } from '../core/callSite';
import { moxError } from '../core/errors';
import { defineValue, isObject, type Callable } from '../core/objects';
import { remember } from '../core/remember';
import { messageOf } from '../core/show';
import { unansweredCalls, unansweredSince } from '../mocks/spies';
import { runner } from '../runner/runner';
import { state } from '../runner/specState';
import { misuseIn } from './failingParts';
import { findCauses } from './findCause';
import { currentLog, type BuildLog } from './BuildLog';
import { localAsList, missingLocals, noRemedy, missingPromise, remedyFor } from './remedies';
import { addRequestRemedy } from './requestRemedy';

const explained = new WeakSet<object>();

/** Marks an error that already has advice, so that no more is added. */
export function asExplained(error: Error): Error {
  explained.add(error);
  return error;
}

const isTypeError = (error: unknown): error is Error =>
  isObject(error) && error.name === 'TypeError';

/** The subject's name, as it should appear in suggested code. */
function subjectOf({ name, subjects }: BuildLog, built: string): string {
  return name ?? (subjects.has(built) ? built : ([...subjects].pop() ?? built));
}

function knownHints(log: BuildLog, error: unknown, built: string): string[] {
  const subject = subjectOf(log, built);
  if (!isTypeError(error))
    return [missingLocals, localAsList].flatMap((hints) => hints(log, subject, messageOf(error)));
  const misuse = misuseIn(error.message);
  const traced = misuse ? findCauses(log, misuse, error) : [];
  const [cause, ...further] = traced.length > 0 ? traced : missingPromise(log, misuse?.word);
  return cause ? remedyFor(log, subject, cause, further) : [];
}

const originals = new WeakMap<object, unknown>();

/** Returns the error that the app threw, without the hints that moxkit added. */
export const originalError = (error: unknown): unknown => originals.get(error as object) ?? error;

/** Creates a copy of the error with hints added. The copy keeps the original's class and its location in the app. */
function withHints(log: BuildLog, error: unknown, lead: string, hints: string[]): Error {
  const better = moxError(log.call, `${lead}: ${messageOf(error)}`, ...hints);
  if (error instanceof Error) Object.setPrototypeOf(better, Object.getPrototypeOf(error) as object);
  originals.set(better, error);
  return asExplained(atCallSite(better, error));
}

/** Matches the errors that get no hints here, because they are clear already or get their advice elsewhere. */
const SELF_EXPLAINING =
  /^(Unexpected request|mox\.)|\[\$(compile:ctreq|controller:ctrlreg|\w+:tpload)\]/;

function explaining<T>(built: string, lead: string, isBuilding: boolean, act: () => T): T {
  const log = currentLog();
  if (!log) return act();
  try {
    return act();
  } catch (error) {
    addRequestRemedy(log.injector, error);
    if (explained.has(error as object) || SELF_EXPLAINING.test(messageOf(error))) throw error;
    const hints = knownHints(log, error, built);
    if (hints.length > 0) throw withHints(log, error, lead, hints);
    // General advice is added only if a mock is a likely cause. Any other error is rethrown unchanged, because
    // the spec may be expecting it.
    const isSuspect =
      isTypeError(error) ||
      (isBuilding && (log.explainsEachFailure || unansweredCalls().length > 0));
    throw isSuspect
      ? withHints(log, error, lead, noRemedy(log, subjectOf(log, built), error))
      : error;
  }
}

/**
 * Runs `act`, which builds the code under test. If it throws while dependencies are mocked, the likely cause
 * is added to the error.
 */
export const explainFailure = <T>(subject: string, act: () => T): T =>
  explaining(subject, `${subject} threw while it was being built`, true, act);

/** Like `explainFailure`, but for code that runs after the code under test has been built, such as a digest. */
export const explainTypeError = <T>(call: string, act: () => T): T =>
  explaining(call, `the app threw during ${call}`, false, act);

export const explainingControllers = ($controller: Callable): Callable =>
  new Proxy($controller, {
    apply: (target, self, args: unknown[]) =>
      explainFailure(typeof args[0] === 'string' ? args[0] : 'The controller', () =>
        target.apply(self, args),
      ),
  });

/**
 * Builds a real service. If a mock returns `undefined` during the build, the service's methods are wrapped to
 * add hints to any TypeError, because the service may have stored that value and fail on it later.
 */
export function buildExplained(name: string, buildReal: () => unknown): unknown {
  const since = unansweredSince();
  const service = explainFailure(name, buildReal);
  const isSuspect = since().length > 0;
  if (!isSuspect || !isObject(service) || Array.isArray(service) || !Object.isExtensible(service))
    return service;

  state.shared.onEnd(remember(service));
  for (const { key, value, isMethod, enumerable } of membersOf(service)) {
    const isFixed = Object.getOwnPropertyDescriptor(service, key)?.configurable === false;
    if (!isMethod || isFixed || runner.isSpy(value)) continue;
    const method = new Proxy(value as Callable, {
      apply: (target, self, args: unknown[]) =>
        explainTypeError(`${name}.${key}`, () => target.apply(self, args)),
    });
    defineValue(service, key, method, enumerable);
  }
  return service;
}
