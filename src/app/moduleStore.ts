import type { IModule } from 'angular';
import { defineValue, getOwn, type Bag } from '../core/objects';

const PROBE = '$$moxProbe';

/**
 * AngularJS's own table of modules. `angular.module` can't be asked instead: some apps wrap it so
 * that the first mention of a name defines that module anew. The table is an object literal, so a
 * getter that it inherits sees it when an injector looks a name up.
 */
function findStore(): Bag {
  const base = Object.getPrototypeOf(angular) as Bag;
  const owners: Bag[] = [];
  Object.defineProperty(base, PROBE, {
    configurable: true,
    get(this: Bag) {
      owners.push(this);
      return { requires: [], _invokeQueue: [], _configBlocks: [], _runBlocks: [] };
    },
    set(this: Bag, value: unknown) {
      defineValue(this, PROBE, value);
    },
  });
  try {
    angular.injector([PROBE]);
  } finally {
    delete base[PROBE];
  }
  return owners[0] as Bag;
}

let store: Bag | undefined;

/** The module of this name, if it is defined. Looking changes nothing. */
export const findModule = (name: string): IModule | undefined =>
  (getOwn((store ??= findStore()), name) as IModule | null | undefined) ?? undefined;

export const moduleNames = (): string[] => Object.keys((store ??= findStore()));

const definitions = new Map<string, { trace: Error; isWrapped: boolean }>();

/** From now on, notes where each module is first defined. */
export function watchDefinitions(): void {
  const table = (store ??= findStore());
  const unwrapped = angular.module;
  const noting = new Proxy(Object.getPrototypeOf(table) as object, {
    set(_base, name: string, module: unknown) {
      definitions.set(name, { trace: new Error(), isWrapped: angular.module !== unwrapped });
      defineValue(table, name, module);
      return true;
    },
  });
  Object.setPrototypeOf(table, noting);
}

/** The frames above a module's definer: the trap, and two of AngularJS. */
const OWN_FRAMES = 3;

/** The line of a stack that names the file which defined a module. One older than moxkit has none. */
export function originOf(name: string): string | undefined {
  const definition = definitions.get(name);
  if (!definition) return undefined;
  const frames = String(definition.trace.stack)
    .split('\n')
    .filter((line) => /:\d+:\d+/.test(line));
  return frames[OWN_FRAMES + Number(definition.isWrapped)] ?? '';
}
