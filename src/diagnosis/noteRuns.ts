import type { IDirective } from 'angular';
import { hooksOf } from '../app/injector/InjectorHooks';
import type { SandboxInjector } from '../app/sandbox/SandboxInjector';
import type { Build } from '../app/injector/Build';
import { adaptLinks, adaptMember } from '../app/injector/adaptLinks';
import { isObject } from '../core/objects';
import { currentLog, keepLog, type BuildLog, type LoggedCall } from './BuildLog';

/** Starts recording the functions that the injector calls, except those that make AngularJS's own services. */
export function startLog(
  { injector }: Build,
  sandbox: SandboxInjector,
  heading: Pick<BuildLog, 'call' | 'explainsEachFailure' | 'name'>,
): BuildLog {
  const runs: LoggedCall[] = [];
  let running: LoggedCall | undefined;
  hooksOf(injector).around = (call, make) => {
    const caller = running;
    const isBuiltIn = call.service !== undefined && !sandbox.catalogue.modules.has(call.service);
    const run = (running = isBuiltIn ? undefined : { ...call, caller });
    if (run) runs.push(run);
    try {
      const made = make();
      if (run && isObject(made)) run.self = made;
      return made;
    } finally {
      running = caller;
    }
  };
  return keepLog({
    ...heading,
    subjects: new Set(),
    sandbox,
    injector,
    runs,
    advice: [],
    origins: new Map(),
    unbuilt: new Map(),
    bindings: new Map(),
    emptyLocals: new Map(),
  });
}

/** Wraps a directive's link, `compile` and `template` functions, so that their calls are recorded. */
export function recordingLinks(directive: IDirective): IDirective {
  const note = (fn: unknown, args: unknown[], run: () => unknown): unknown => {
    currentLog()?.runs.push({ fn, args, directive });
    return run();
  };
  // If the definition has `link`, its `compile` isn't recorded. AngularJS has then normally generated `compile`,
  // which contains none of the app's code.
  if (!directive.link) adaptMember(directive, 'compile', note);
  return adaptLinks(adaptMember(directive, 'template', note), note);
}
