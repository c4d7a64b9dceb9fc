import { wrongArgument } from './errors';
import { loadFaker } from './large';
import { host } from './host';

/** Gives a number from 0 up to, but not including, 1. */
export type Random = () => number;

export function requireSeed(call: string, seed: unknown): number {
  if (!Number.isSafeInteger(seed)) throw wrongArgument(call, 'a whole number as the seed', seed);
  return seed as number;
}

export function seededRandom(seed: number): Random {
  const randomizer = loadFaker().generateMersenne32Randomizer(seed);
  // The randomizer uses only 32 bits of a seed, so a larger or negative seed is split into two numbers.
  if (seed !== seed >>> 0) randomizer.seed([seed >>> 0, Math.floor(seed / 2 ** 32) >>> 0]);
  return randomizer.next;
}

/** Each spec has its own sequence of random numbers, so that its data doesn't depend on the order of specs. */
const sequence = (): { seed?: number; source?: Random } => ({ seed: host.seed() });

/**
 * Restarts the random numbers from a seed. Seeding a generator is slow, so that is put off until the
 * generator is needed.
 */
export const seedChance = (seed: number): void =>
  void Object.assign(host.specLocal(sequence), { seed, source: undefined });

export const restartChance = (): void => void (host.specLocal(sequence).source = undefined);

/**
 * Returns the random number generator for simulated errors, delays and generated data. A `generate` call with
 * its own `seed` doesn't use it.
 */
export function chance(): Random {
  const current = host.specLocal(sequence);
  return (current.source ??= seededRandom(current.seed ?? Math.floor(Math.random() * 2 ** 32)));
}

/** A whole number from `min` to `max`, both included. */
export function intBetween(random: Random, min: number, max: number): number {
  const span = max - min + 1;
  // One random number has only 32 bits, which can't cover a wide range evenly, so two are combined.
  const fraction = span > 2 ** 24 ? random() + random() / 2 ** 32 : random();
  return Math.min(max, min + Math.floor(fraction * span));
}

export const pick = <T>(random: Random, items: ArrayLike<T>): T =>
  items[Math.floor(random() * items.length)] as T;
