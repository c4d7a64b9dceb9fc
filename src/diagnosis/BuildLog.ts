import type { IDirective } from 'angular';
import { bareFunction } from '../app/dependenciesOf';
import { prototypeOf } from '../app/members';
import type { SandboxInjector } from '../app/sandbox/SandboxInjector';
import { isObject, type Callable } from '../core/objects';
import type { Injector } from '../core/types';
import { state } from '../runner/specState';

/**
 * Identifies where a spec would supply a value. For example, `{ kind: 'bindings', path: ['user'] }` means the
 * option `bindings: { user }`. The path may contain the constant `CALLED`, which stands for `()`.
 */
export interface Origin {
  kind:
    | 'mock'
    | 'shallow'
    | 'scope'
    | 'rootScope'
    | 'bindings'
    | 'locals'
    | 'params'
    | 'attrs'
    /** An attribute whose text the app evaluates as an expression, as in `scope.$eval(attrs.limit)`. */
    | 'expression'
    | 'require'
    | 'global'
    | 'template'
    | 'templateUrl'
    /** The app has followed `$parent` past the root scope, so the spec must add parent scopes. */
    | 'parentScopes';
  path: string[];
}

/**
 * A value that the app needed but the spec didn't supply. If the app ran `value.a.b()`, then `keys` is
 * `['a', 'b']` and `isCalled` is true.
 */
export type Cause = Origin & {
  keys: string[];
  isCalled: boolean;
  /** The exact value to suggest in the error message. It is missing if any value would do. */
  fixed?: string | number | [];
};

export const causeAt = (kind: Cause['kind'], path: string[], fixed?: Cause['fixed']): Cause => ({
  kind,
  path,
  keys: [],
  isCalled: false,
  fixed,
});

/** One call of an app's factory, controller or link function. */
export interface LoggedCall {
  fn: unknown;
  /**
   * The call's arguments. They aren't recorded if the injector made the call, because injected services can
   * be looked up later.
   */
  args?: unknown[];
  /** For a link function, its directive. */
  directive?: IDirective;
  locals?: Record<string, unknown>;
  self?: unknown;
  /** If the function is a provider's `$get`, the name of the service that it makes. */
  service?: string;
  /** The call that was in progress when the injector made this one. */
  caller?: LoggedCall;
}

/** Returns the `this` of a recorded call. If the call has no such object, returns the function's prototype. */
export const madeBy = ({ self, fn }: LoggedCall): object =>
  isObject(self) ? self : prototypeOf(bareFunction(fn) as Callable);

/** A record of what ran under `mox.isolate` or `mox.subject`, which is used to explain a failure. */
export interface BuildLog {
  call: string;
  /**
   * Decides when general advice is added to an error that is thrown while the subject is built. If true, any
   * error may get it. If false, the error must be a TypeError, or a mock must have returned `undefined`.
   */
  explainsEachFailure: boolean;
  /** The name that `mox.subject` was given. */
  name?: string;
  /** The subject's kind, such as `service`. It is set only if the name alone is ambiguous. */
  kind?: string;
  /** Each fix that an error message has suggested: its `text`, and the missing values (`causes`) that it supplies. */
  advice: { text: string; causes: Cause[] }[];
  /** The values that the spec failed to supply, and that caused the failure. Bugs in the app are never listed here. */
  missingInputs?: Cause[];
  subjects: Set<string>;
  sandbox: SandboxInjector;
  injector: Injector;
  runs: LoggedCall[];
  origins: Map<unknown, Origin>;
  /**
   * The services that the sandbox injector couldn't build, each with its error. The sandbox builds real
   * services to learn their members, so the mocks of these services may lack members.
   */
  unbuilt: Map<string, unknown>;
  /**
   * Details of the route under test, if the spec tests a route. `parentThatSets(key)` names the parent state
   * whose controller would have put `key` on the scope.
   */
  route?: { locals: string[]; params?: string[]; parentThatSets(key: string): string | undefined };
  /** Maps each controller local for which moxkit injected `{}` to the properties that the controller reads from it. */
  emptyLocals: Map<string, string[]>;
  /** The name of the last controller local for which moxkit injected `{}`, but which the app used as an array. */
  localTakenForList?: string;
  /** The directive that was mounted last. */
  mounted?: IDirective;
  /** Maps the name of each binding of the mounted directive to whether the spec has left that binding out. */
  bindings: Map<string, boolean>;
  /** The `&` bindings that the spec has left out. Each of them returns `undefined`. */
  omittedCallbacks?: string[];
  /**
   * Whether any property of the controller could be a binding. This is true for a controller that is built
   * without its component.
   */
  takesAnyBinding?: boolean;
  /** How many scopes the spec has put between the root scope and the subject's. */
  parentScopes?: number;
}

const holder = (): { log?: BuildLog } => ({});

/** Returns the current `BuildLog`, or undefined unless `mox.isolate` or `mox.subject` is in use. */
export const currentLog = (): BuildLog | undefined => state.shared.peek(holder)?.log;

/** What is known about why a subject couldn't be built. */
export type Diagnosis = Readonly<
  Pick<BuildLog, 'sandbox' | 'injector' | 'kind' | 'advice' | 'missingInputs' | 'unbuilt'>
>;

/** `describeApp` reads this after a failure, to choose placeholder values for the missing inputs. */
export const lastDiagnosis = (): Diagnosis | undefined => currentLog();

export function keepLog(log: BuildLog): BuildLog {
  return (state.shared.value(holder).log = log);
}

/**
 * Marks `text` as the advice part of an error message, so that `describeApp` can substitute different advice.
 * Returns `text`.
 */
export function advise(text: string, causes: Cause[] = []): string {
  currentLog()?.advice.push({ text, causes });
  return text;
}

/** Records inputs that the spec hasn't given, so that `describeApp` can supply placeholders for them. */
export function noteMissing(causes: Cause[]): Cause[] {
  const log = currentLog();
  if (log) (log.missingInputs ??= []).push(...causes);
  return causes;
}
