import { state } from '../runner/specState';
import type { Isolation } from './Isolation';

const slot = (): { isolation?: Isolation } => ({});

/** The isolation of the spec's injector, for calls that may come after `run()`, such as `mox.inject`. */
export const currentIsolation = (): Isolation | undefined => state.shared.peek(slot)?.isolation;

export function setCurrentIsolation(isolation: Isolation): Isolation {
  return (state.shared.value(slot).isolation = isolation);
}
