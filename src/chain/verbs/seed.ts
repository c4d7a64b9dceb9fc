import { requireSeed, seedChance } from '../../core/random';
import { state } from '../../runner/specState';
import type { Step } from '../Step';

const DEFAULT_SEED = 1;

/** Holds the seed that was set in a `beforeAll`. That seed applies to every spec that shares the injector. */
const sharedSeed = (): { seed?: number } => ({});

export function seed(value: number): Step {
  requireSeed('mox.seed', value);
  // The seed is applied now, without waiting for `run()`, because a spec may generate data and never make an
  // injector.
  if (state.context) seedChance(value);
  return { addTo: (plan) => (plan.seed = value), applyTo: () => applySeed(value) };
}

export function applySeed(value: number): void {
  seedChance(value);
  if (!state.context) state.shared.value(sharedSeed).seed = value;
}

export const startingSeed = (): number => state.shared.peek(sharedSeed)?.seed ?? DEFAULT_SEED;
