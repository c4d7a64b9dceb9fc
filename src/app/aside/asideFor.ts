import isEqualWith from 'lodash-es/isEqualWith';
import { isFunction } from '../../core/objects';
import type { QueuedModule } from '../modules';
import { Aside } from './Aside';
import type { Constants } from './Catalogue';
import { copyAside } from './copyAside';

interface Kept {
  aside: Aside;
  sizes: number[];
  constants: unknown;
}

/** The one that was used last comes first. */
let kept: Kept[] = [];
const MOST_KEPT = 32;

const sizeOf = (module: QueuedModule): number =>
  module._invokeQueue.length + module._configBlocks.length + module._runBlocks.length;

// A spec makes its functions anew each time.
const sameFunctions = (a: unknown, b: unknown): boolean | undefined =>
  isFunction(a) && isFunction(b) ? true : undefined;

/** The one for these modules and constants. If a module has been defined anew or extended, so is it. */
export function asideFor(modules: readonly QueuedModule[], mocked: Constants): Aside {
  const constants = mocked.size === 0 ? undefined : copyAside(Object.fromEntries(mocked));
  const fits = ({ aside, sizes, constants: theirs }: Kept): boolean =>
    aside.modules.length === modules.length &&
    modules.every((module, at) => module === aside.modules[at] && sizeOf(module) === sizes[at]) &&
    isEqualWith(constants, theirs, sameFunctions);
  const entry = kept.find(fits) ?? {
    aside: new Aside(modules, mocked),
    sizes: modules.map(sizeOf),
    constants,
  };
  if (entry !== kept[0]) kept = [entry, ...kept.filter((one) => one !== entry)].slice(0, MOST_KEPT);
  return entry.aside;
}
