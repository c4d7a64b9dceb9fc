import type { QueuedModule } from '../modules';
import { Aside } from './Aside';

interface Kept {
  aside: Aside;
  modules: readonly QueuedModule[];
  sizes: number[];
}

const kept = new Map<string, Kept>();
const MOST_KEPT = 32;

const sizeOf = (module: QueuedModule): number =>
  module._invokeQueue.length + module._configBlocks.length + module._runBlocks.length;

/** The one for these modules. If one of them has been defined anew or extended, so is it. */
export function asideFor(modules: readonly QueuedModule[]): Aside {
  const key = modules.map(({ name }) => name).join('\n');
  let entry = kept.get(key);
  if (
    !entry ||
    modules.some(
      (module, at) => module !== entry?.modules[at] || sizeOf(module) !== entry.sizes[at],
    )
  ) {
    entry = { aside: new Aside(modules), modules, sizes: modules.map(sizeOf) };
  }
  // Put last, so that the first is the one that has gone unused longest.
  kept.delete(key);
  kept.set(key, entry);
  if (kept.size > MOST_KEPT) kept.delete(kept.keys().next().value as string);
  return entry.aside;
}
