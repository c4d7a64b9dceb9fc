import { state } from '../runner/specState';
import type { Isolation } from './Isolation';

const slot = (): { isolation?: Isolation } => ({});

/** Returns the current injector's `Isolation`. Calls that come after `run()`, such as `mox.inject`, need it. */
export const currentIsolation = (): Isolation | undefined => state.shared.peek(slot)?.isolation;

export function setCurrentIsolation(isolation: Isolation): Isolation {
  return (state.shared.value(slot).isolation = isolation);
}
