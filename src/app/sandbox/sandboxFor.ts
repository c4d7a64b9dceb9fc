import isEqualWith from 'lodash-es/isEqualWith';
import { isFunction } from '../../core/objects';
import type { LibrarySetting } from '../libraries/isLibrary';
import { sizeOf, type QueuedModule } from '../modules/queues';
import { SandboxInjector } from './SandboxInjector';
import { copyForSandbox, type Constants } from './copyForSandbox';

interface Kept {
  sandbox: SandboxInjector;
  sizes: number[];
  constants: unknown;
}

/** The cached sandboxes, the most recently used first. */
let kept: Kept[] = [];
const MOST_KEPT = 32;

// Any two functions in mocked constants count as equal. Each spec creates new function objects, so comparing
// them by identity would need a new sandbox for every spec.
const sameFunctions = (a: unknown, b: unknown): boolean | undefined =>
  isFunction(a) && isFunction(b) ? true : undefined;

/** The sandbox for these modules and constants. A new one is made if a module has been redefined or extended. */
export function sandboxFor(
  modules: readonly QueuedModule[],
  mocked: Constants,
  libraries: LibrarySetting,
): SandboxInjector {
  const constants = mocked.size === 0 ? undefined : copyForSandbox(Object.fromEntries(mocked));
  const fits = ({ sandbox, sizes, constants: theirs }: Kept): boolean =>
    sandbox.modules.length === modules.length &&
    modules.every((module, at) => module === sandbox.modules[at] && sizeOf(module) === sizes[at]) &&
    isEqualWith(libraries, sandbox.librarySetting) &&
    isEqualWith(constants, theirs, sameFunctions);
  const entry = kept.find(fits) ?? {
    sandbox: new SandboxInjector(modules, mocked, libraries),
    sizes: modules.map(sizeOf),
    constants,
  };
  if (entry !== kept[0]) kept = [entry, ...kept.filter((one) => one !== entry)].slice(0, MOST_KEPT);
  return entry.sandbox;
}
