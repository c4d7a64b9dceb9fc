import memoize from 'lodash-es/memoize';
import type { QueuedModule } from '../../app/modules/queues';
import type { SandboxInjector } from '../../app/sandbox/SandboxInjector';
import { registeredFunctions, withMethods } from '../../app/source/mentions';
import { textOf } from '../../app/textOf';

/** The words in some code, without the tags of any HTML in it. */
export const wordsIn = (functions: unknown[]): Set<string> =>
  new Set(functions.flatMap((fn) => textOf(fn).match(/(?<![<\w$-]|<\/)[\w$]+(-\w+)*/g) ?? []));

/** Call this through `sandbox.once`, because it reads all libraries. */
export function wordsByLibrary(sandbox: SandboxInjector): (library: string) => Set<string> {
  const modulesOf = (library: string): QueuedModule[] =>
    sandbox.modules.filter(({ name }) => sandbox.libraries.get(name) === library);
  return memoize((library: string) =>
    wordsIn(modulesOf(library).flatMap(registeredFunctions).flatMap(withMethods)),
  );
}
