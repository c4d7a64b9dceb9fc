import { moxError } from '../core/errors';
import { defineValue, isObject, type Callable } from '../core/objects';
import { remember } from '../core/remember';
import { messageOf } from '../core/show';
import { runner } from '../runner/runner';
import { state } from '../runner/specState';
import { membersOf } from '../app/members';
import { registry } from '../mocks/registry';
import { watchUnansweredCalls } from '../mocks/spies';

interface Notes {
  /** Why some mocks lack their real shape. */
  unbuilt: Map<string, unknown>;
  /** Calls that returned `undefined` to something that was being built, and may have stored it. */
  stored: Set<string>;
  /** Elements on the page whose controllers have been left out. */
  shallow: Set<string>;
}

/** Present while a subject is isolated. */
export const isolationNotes = (): Notes => ({
  unbuilt: new Map(),
  stored: new Set(),
  shallow: new Set(),
});

const explained = new WeakSet<object>();

const isTypeError = (error: unknown): boolean => isObject(error) && error.name === 'TypeError';

function hintsFor(error: unknown, recent: string[], { unbuilt, stored, shallow }: Notes): string[] {
  const earlier = isTypeError(error) ? [...stored].filter((call) => !recent.includes(call)) : [];
  const calls = [...recent, ...earlier];
  const mocks = Object.keys(registry().mocks);
  const ofShallow =
    shallow.size > 0 && isTypeError(error)
      ? [
          `These elements are shallow, with empty controllers: ${[...shallow].join(', ')}. If it needs one, use keep.`,
        ]
      : [];
  if (calls.length === 0 && (mocks.length === 0 || !isTypeError(error))) return ofShallow;

  const list = (lead: string, some: string[]): string[] =>
    some.length > 0 ? [`${lead}: ${some.map((call) => `${call}()`).join(', ')}.`] : [];
  const owners = mocks.filter((name) => calls.some((call) => `${call}.`.startsWith(`${name}.`)));
  return [
    ...list('These mocks had just been called, and returned undefined', recent),
    ...list(
      'These mocks had returned undefined earlier, to something that was being built',
      earlier,
    ),
    calls.length > 0
      ? `Give them results with setupResults, or use the real thing with keep(${owners.map((name) => `'${name}'`).join(', ')}).`
      : `If one of its mocks (${mocks.join(', ')}) is the cause, use setupResults or keep.`,
    ...ofShallow,
    ...[...unbuilt].map(
      ([name, failure]) =>
        `The real ${name} could not be built to learn its methods (${messageOf(failure).split('\n')[0]}), so its mock has those that setupResults names.`,
    ),
  ];
}

/** The error with hints added. It keeps its class, and the place in the app that it came from. */
function withHints(error: unknown, lead: string, hints: string[]): unknown {
  if (hints.length === 0 || explained.has(error as object)) return error;
  const better = Object.assign(moxError('mox.isolate', `${lead}: ${messageOf(error)}`, ...hints), {
    cause: error,
  });
  if (error instanceof Error) {
    Object.setPrototypeOf(better, Object.getPrototypeOf(error) as object);
    better.stack = `${better.message}\n${error.stack}`;
  }
  explained.add(better);
  return better;
}

/** Runs what builds a subject. If that throws under `isolate`, the error names the likely mocks. */
export function explainFailure<T>(subject: string, act: () => T): T {
  const notes = state.shared.peek(isolationNotes);
  if (!notes) return act();
  const unansweredCalls = watchUnansweredCalls();
  try {
    const built = act();
    for (const call of unansweredCalls()) notes.stored.add(call);
    return built;
  } catch (error) {
    const hints = hintsFor(error, unansweredCalls(), notes);
    throw withHints(error, `${subject} threw while it was being built`, hints);
  }
}

/** The same for a subject in use. Only a TypeError is explained: any other may be the app's own. */
export function explainTypeError<T>(call: string, act: () => T): T {
  const notes = state.shared.peek(isolationNotes);
  if (!notes) return act();
  const unansweredCalls = watchUnansweredCalls();
  try {
    return act();
  } catch (error) {
    if (!isTypeError(error)) throw error;
    throw withHints(
      error,
      `the app threw during ${call}`,
      hintsFor(error, unansweredCalls(), notes),
    );
  }
}

/**
 * Builds a service. One that got `undefined` from a mock may have stored it, and then breaks only
 * when it is used, so its methods explain a TypeError too.
 */
export function buildExplained(name: string, buildReal: () => unknown): unknown {
  const unansweredCalls = watchUnansweredCalls();
  const service = explainFailure(name, buildReal);
  const calls = unansweredCalls();
  if (
    calls.length === 0 ||
    !isObject(service) ||
    Array.isArray(service) ||
    !Object.isExtensible(service)
  ) {
    return service;
  }

  state.shared.onEnd(remember(service));
  for (const { key, value, isMethod, enumerable } of membersOf(service)) {
    const isFixed = Object.getOwnPropertyDescriptor(service, key)?.configurable === false;
    if (!isMethod || isFixed || runner.isSpy(value)) continue;
    const explaining = new Proxy(value as Callable, {
      apply: (method, self, args: unknown[]) =>
        explainTypeError(`${name}.${key}`, () => method.apply(self, args)),
    });
    defineValue(service, key, explaining, enumerable);
  }
  return service;
}
