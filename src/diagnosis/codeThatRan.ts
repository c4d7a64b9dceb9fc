import { bareFunction } from '../app/injector/dependenciesOf';
import { membersOf, prototypeOf } from '../app/members';
import type { SandboxInjector } from '../app/sandbox/SandboxInjector';
import { sourcesWith, textOf, type Source } from '../app/source/Source';
import { isFunction, isObject, type Callable } from '../core/objects';
import { runner } from '../runner/runner';
import type { BuildLog, Run } from './BuildLog';

export interface RanCode {
  source: Source;
  run: Run;
  isFromLibrary: boolean;
}

function namesOfMakers(sandbox: SandboxInjector): Map<unknown, string> {
  const names = [...sandbox.catalogue.modules.keys()];
  return new Map(names.flatMap((name) => sandbox.makersOf(name).map((fn) => [fn, name] as const)));
}

/**
 * The functions that the app and its libraries have had run, the latest first, with the methods of
 * what each made. With a `word`, only those that have it are parsed.
 */
export function codeThatRan({ runs, sandbox, subjects }: BuildLog, word = ''): RanCode[] {
  const makers = sandbox.once(namesOfMakers);
  // A provider makes its `$get` anew for each injector, so the sandbox's is another function.
  const nameOf = ({ fn, service = '' }: Run): string | undefined =>
    sandbox.catalogue.services.get(service)?.recipe === 'provider' ? service : makers.get(fn);
  const ofApp = runs.filter((run) => run.args ?? run.locals?.$scope ?? nameOf(run));
  const seen = new Set<string>();
  return [...ofApp].reverse().flatMap((run) => {
    // A link function is read inside its factory, where its closure is.
    const outer = ofApp.find(({ fn }) => textOf(fn).includes(textOf(run.fn))) ?? run;
    const made = isObject(run.self) ? run.self : prototypeOf(bareFunction(run.fn) as Callable);
    const methods = membersOf(made)
      .map(({ value }) => value)
      .filter(
        (one) => isFunction(one) && !runner.isSpy(one) && !textOf(outer.fn).includes(textOf(one)),
      );
    const name = nameOf(outer) ?? '';
    const isFromLibrary = !subjects.has(name) && sandbox.libraryOf(name) !== undefined;
    const unseen = [outer.fn, ...methods].filter(
      (fn) => !seen.has(textOf(fn)) && seen.add(textOf(fn)),
    );
    return sourcesWith(word, unseen).map(([source]) => ({ source, run, isFromLibrary }));
  });
}
