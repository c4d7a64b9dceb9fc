import type { IDirective } from 'angular';
import type { SandboxInjector } from '../app/sandbox/SandboxInjector';
import type { Build } from '../app/injector/Build';
import { adaptLinks } from '../app/injector/adaptLinks';
import { isObject, type Callable } from '../core/objects';
import { currentLog, keepLog, type BuildLog, type Run } from './BuildLog';

/** From now on, notes what the injector calls. `name` is that of `mox.subject`. */
export function startLog({ injector }: Build, sandbox: SandboxInjector, name?: string): BuildLog {
  const runs: Run[] = [];
  for (const method of ['invoke', 'instantiate'] as const) {
    const call = injector[method] as Callable;
    injector[method] = function (...args: unknown[]) {
      const [self, locals] = method === 'invoke' ? args.slice(1) : [undefined, args[1]];
      const run: Run = { fn: args[0], self, locals: isObject(locals) ? locals : undefined };
      runs.push(run);
      const made = call(...args);
      if (isObject(made)) run.self = made;
      return made;
    } as never;
  }
  return keepLog({
    call: name === undefined ? 'mox.isolate' : 'mox.subject',
    isSubject: name !== undefined,
    name,
    subjects: new Set(),
    sandbox,
    injector,
    runs,
    origins: new Map(),
    unbuilt: new Map(),
    bindings: new Map(),
  });
}

/** A directive whose link functions are noted too. */
export const notingLinks = (directive: IDirective): IDirective =>
  adaptLinks(directive, (fn, args) => currentLog()?.runs.push({ fn, args }));
