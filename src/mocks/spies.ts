import type { Callable } from '../core/objects';
import { runner } from '../runner/runner';
import { state } from '../runner/specState';

const labels = (): Map<Callable, string> => new Map();

/** A spy of the runner's, noted so that a failure can name it. */
export function createSpy(label: string, original?: Callable): Callable {
  const spy = runner.createSpy(label, original);
  state.shared.value(labels).set(spy, label);
  return spy;
}

/** Returns a function that names the spies which have returned `undefined` since now. */
export function watchUnansweredCalls(): () => string[] {
  const spies = state.shared.value(labels);
  const earlier = new Map([...spies.keys()].map((spy) => [spy, runner.returnValues(spy).length]));
  return () =>
    [...spies]
      .filter(([spy]) =>
        runner
          .returnValues(spy)
          .slice(earlier.get(spy) ?? 0)
          .includes(undefined),
      )
      .map(([, label]) => label);
}
