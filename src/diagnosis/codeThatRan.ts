import { classesOf, membersOf } from '../app/members';
import { isFramework, runBlocksOf } from '../app/modules/queues';
import type { SandboxInjector } from '../app/sandbox/SandboxInjector';
import { sourcesWith, type Source } from '../app/source/Source';
import { isFunction } from '../core/objects';
import { runner } from '../runner/runner';
import { madeBy, type BuildLog, type LoggedCall } from './BuildLog';
import { textOf } from '../app/textOf';

export interface RanCode {
  source: Source;
  run: LoggedCall;
  isFromLibrary: boolean;
}

function namesOfMakers(sandbox: SandboxInjector): Map<unknown, string> {
  const names = [...sandbox.catalogue.modules.keys()];
  return new Map(names.flatMap((name) => sandbox.makersOf(name).map((fn) => [fn, name] as const)));
}

const runBlocksIn = ({ modules }: SandboxInjector): Set<unknown> =>
  new Set(modules.flatMap(runBlocksOf));

/**
 * For these kinds of service, a recorded call is matched by the service's name. Matching by function wouldn't
 * work, because each injector creates a new `$get` function for them.
 */
const KNOWN_BY_SERVICE = ['provider', 'value'];

/**
 * Returns the name of the service or directive that a recorded call belongs to. Returns `''` for a controller
 * or a link function, and undefined for AngularJS's own code.
 */
function unitOf(run: LoggedCall, sandbox: SandboxInjector): string | undefined {
  const { fn, service, caller, args, locals } = run;
  const recipe = sandbox.catalogue.services.get(service ?? '')?.recipe ?? '';
  const own = KNOWN_BY_SERVICE.includes(recipe) ? service : sandbox.once(namesOfMakers).get(fn);
  if (own !== undefined || service !== undefined) return own;
  if (args ?? locals?.$scope) return '';
  // A function that the app calls through `$controller` or `$injector.invoke`, such as a base controller,
  // belongs to the same service or directive as its caller. That doesn't apply to a run block, whose caller is
  // moxkit.
  return caller && !sandbox.once(runBlocksIn).has(fn) ? unitOf(caller, sandbox) : undefined;
}

/**
 * Lists `maker` (a factory or constructor), and the classes and methods of the object that it made. A
 * function is left out if its source is inside a function that is already listed.
 */
function functionsOf(maker: unknown, made: object): unknown[] {
  const wholes = [maker, ...classesOf(made)];
  const texts = wholes.map(textOf);
  const methods = membersOf(made)
    .map(({ value }) => value)
    .filter((one) => isFunction(one) && !runner.isSpy(one));
  const isApart = (fn: unknown, among: string[]): boolean => {
    const text = textOf(fn);
    return !among.some((whole) => whole.includes(text));
  };
  return [...wholes, ...methods].filter((fn, at) => isApart(fn, texts.slice(0, at)));
}

/**
 * Parses the app and library functions that have run, the latest first, along with the classes and methods of
 * the objects that they created. With `word`, only functions that contain that word are included.
 */
export function codeThatRan({ runs, sandbox, subjects }: BuildLog, word = ''): RanCode[] {
  const ofApp = runs.flatMap((run) => {
    const unit = unitOf(run, sandbox);
    return unit === undefined ? [] : { run, unit, text: textOf(run.fn) };
  });
  const seen = new Set<string>();
  return [...ofApp].reverse().flatMap((one) => {
    const { run } = one;
    // A nested function, such as a link function, is parsed with its enclosing factory, which declares the
    // variables that it uses.
    const outer = ofApp.find(({ text }) => text.includes(one.text)) ?? one;
    const isFromLibrary = !subjects.has(outer.unit) && sandbox.libraryOf(outer.unit) !== undefined;
    const unseen = functionsOf(outer.run.fn, madeBy(run)).filter((fn) => {
      const text = textOf(fn);
      return !seen.has(text) && seen.add(text);
    });
    return sourcesWith(word, unseen).map(([source]) => ({ source, run, isFromLibrary }));
  });
}

/** The app's own run blocks that have run. Isolation usually skips them. */
export function runBlocksThatRan({ runs, sandbox }: BuildLog): Omit<RanCode, 'run'>[] {
  const ran = new Set(runs.map(({ fn }) => fn));
  const blocks = sandbox.modules
    .filter((module) => !isFramework(module) && !sandbox.libraries.has(module.name))
    .flatMap(runBlocksOf)
    .filter((block) => ran.has(block));
  return sourcesWith('', blocks).map(([source]) => ({ source, isFromLibrary: false }));
}
