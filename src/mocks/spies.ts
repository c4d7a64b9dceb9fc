import type { Callable } from '../core/objects';
import { runner } from '../runner/runner';
import { state } from '../runner/specState';

const labels = (): Map<Callable, string> => new Map();

/** Creates one of the runner's spies, and records it so that a failure can name it. */
export function createSpy(label: string, original?: Callable): Callable {
  const spy = runner.createSpy(label, original);
  state.shared.value(labels).set(spy, label);
  return spy;
}

const defaults = new WeakMap<Callable, Callable>();

export const noteDefault = (spy: Callable, fake: Callable): void => void defaults.set(spy, fake);

/** Sets a spy's default implementation, which is used until the spec sets a result. */
export function setDefault(spy: Callable, fake: Callable): void {
  noteDefault(spy, fake);
  runner.setDefault(spy, fake);
}

export const defaultOf = (spy: Callable): Callable | undefined => defaults.get(spy);

/** Lists each call to one of moxkit's spies in which the spy returned `undefined`. */
export const unansweredCalls = (): { label: string; args: unknown[] }[] =>
  [...state.shared.value(labels)].flatMap(([spy, label]) =>
    runner
      .callsOf(spy)
      .filter(({ result }) => result === undefined)
      .map(({ args }) => ({ label, args })),
  );

/**
 * Returns a function that lists the names of the spies that have returned `undefined` since `unansweredSince`
 * was called.
 */
export function unansweredSince(): () => string[] {
  const all = state.shared.value(labels);
  const counts = new Map([...all.keys()].map((spy) => [spy, runner.callsOf(spy).length]));
  const isUnanswered = (spy: Callable): boolean =>
    runner
      .callsOf(spy)
      .slice(counts.get(spy))
      .some(({ result }) => result === undefined);
  return () => [...all].flatMap(([spy, label]) => (isUnanswered(spy) ? label : []));
}
