import type { IModule } from 'angular';
import { moxError, suggest } from '../../core/errors';
import { defineValue, getOwn, isObject, replaceProperty, type Bag } from '../../core/objects';

const PROBE = '$$moxProbe';

/**
 * Finds AngularJS's private table of modules, by defining a dummy module and seeing which object AngularJS
 * calls `hasOwnProperty` on. (A setter on `Object.prototype` would work too, but would permanently slow down
 * V8.) Lookups use this table because `angular.module(name)` isn't safe: some apps wrap it so that it creates
 * a missing module.
 */
function findStore(): Bag {
  const base = Object.getPrototypeOf(angular) as object;
  const real = base.hasOwnProperty;
  const owners: unknown[] = [];
  const restore = replaceProperty(base, 'hasOwnProperty', function (this: unknown, key: string) {
    owners.push(this);
    return real.call(this, key);
  });
  try {
    angular.module(PROBE, []);
  } finally {
    restore();
  }
  // An app's wrapper of `angular.module` may keep a table too. Only AngularJS's table has `ngLocale`.
  const table = owners.filter(isObject).find((owner) => real.call(owner, 'ngLocale'));
  if (table) return table;
  throw moxError(
    'moxkit',
    "angular.module has been replaced by a function that doesn't call AngularJS's own.",
    'Load moxkit before the file that replaces it.',
  );
}

let store: Bag | undefined;

/** The module of this name, if it is defined. Unlike `angular.module`, this never defines one. */
export const findModule = (name: string): IModule | undefined =>
  (getOwn((store ??= findStore()), name) as IModule | null | undefined) ?? undefined;

// Lists all module names except `PROBE`, the dummy module that `findStore` defines. The dummy is filtered out
// and not deleted, because an app that wraps `angular.module` may have made it a dependency.
export const moduleNames = (): string[] =>
  Object.keys((store ??= findStore())).filter((name) => name !== PROBE);

const definitions = new Map<string, { trace: Error; isWrapped: boolean }>();

/** Starts recording a stack trace whenever a module is first defined, for `originOf`. */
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

/**
 * The number of stack frames to skip to reach the caller of `angular.module`: one for the proxy's `set`, and
 * two inside AngularJS.
 */
const OWN_FRAMES = 3;

/**
 * Returns the stack frame of the code that defined a module, or undefined if the module was defined before
 * moxkit loaded.
 */
export function originOf(name: string): string | undefined {
  const definition = definitions.get(name);
  if (!definition) return undefined;
  const frames = String(definition.trace.stack)
    .split('\n')
    .filter((line) => /:\d+:\d+/.test(line));
  return frames[OWN_FRAMES + Number(definition.isWrapped)] ?? '';
}

export function requireModules(call: string, names: string[]): void {
  for (const name of names.filter((one) => !findModule(one)))
    throw moxError(
      call,
      `there is no module "${name}".${suggest(name, moduleNames(), 'Modules')}`,
      "The app's files must be loaded before this one.",
    );
}
