import memoize from 'lodash-es/memoize';
import type { QueuedModule } from '../../app/modules/queues';
import type { SandboxInjector } from '../../app/sandbox/SandboxInjector';
import { registeredFunctions, withMethods } from '../../app/source/mentions';
import { textOf } from '../../app/textOf';

/** Returns the words in the source of these functions, except the names of HTML tags. */
export const wordsIn = (functions: unknown[]): Set<string> =>
  new Set(functions.flatMap((fn) => textOf(fn).match(/(?<![<\w$-]|<\/)[\w$]+(-\w+)*/g) ?? []));

/**
 * Returns a memoised function that lists the words in a library's code. Call `wordsByLibrary` through
 * `sandbox.once`, so that all callers share one cache.
 */
export function wordsByLibrary(sandbox: SandboxInjector): (library: string) => Set<string> {
  const modulesOf = (library: string): QueuedModule[] =>
    sandbox.modules.filter(({ name }) => sandbox.libraries.get(name) === library);
  return memoize((library: string) =>
    wordsIn(modulesOf(library).flatMap(registeredFunctions).flatMap(withMethods)),
  );
}
