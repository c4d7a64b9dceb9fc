import { DEFAULT_SEED, requireSeed, seedChance } from '../../core/random';
import { state } from '../../runner/specState';
import type { Step } from '../Step';

const sharedSeed = (): { seed?: number } => ({});

export function seed(value: number): Step {
  requireSeed('mox.seed', value);
  // The seed also applies at once, because a spec may generate data and never make an injector.
  if (state.context) seedChance(value);
  return { addTo: (plan) => (plan.seed = value), applyTo: () => applySeed(value) };
}

export function applySeed(value: number): void {
  seedChance(value);
  if (!state.context) state.shared.value(sharedSeed).seed = value;
}

/** Each spec starts from one seed, so that its data doesn't depend on the order of specs. */
export function reseed(): void {
  seedChance(state.shared.peek(sharedSeed)?.seed ?? DEFAULT_SEED);
}
