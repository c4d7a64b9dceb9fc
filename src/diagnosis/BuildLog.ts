import type { IDirective } from 'angular';
import { bareFunction } from '../app/dependenciesOf';
import { prototypeOf } from '../app/members';
import type { SandboxInjector } from '../app/sandbox/SandboxInjector';
import { isObject, type Callable } from '../core/objects';
import type { Injector } from '../core/types';
import { state } from '../runner/specState';

/**
 * How a spec would supply a value: `kind` is the option or mock, and `path` the keys below it. A `CALLED` in
 * the path stands for a call.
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
    /** An attribute that the app evaluates. */
    | 'expression'
    | 'require'
    | 'global'
    | 'template'
    | 'templateUrl'
    /** A scope above the root scope. */
    | 'parentScopes';
  path: string[];
}

/**
 * A value that the app needed and the spec has not given. `keys` are the members that were then read from it,
 * and `isCalled` says that the last was called.
 */
export type Cause = Origin & {
  keys: string[];
  isCalled: boolean;
  /** The exact value to give, if only one will work. */
  fixed?: string | number | [];
};

export const causeAt = (kind: Cause['kind'], path: string[], fixed?: Cause['fixed']): Cause => ({
  kind,
  path,
  keys: [],
  isCalled: false,
  fixed,
});

/** One call of a function of the app's: a factory, a controller or a link function. */
export interface LoggedCall {
  fn: unknown;
  /** The arguments. For a function that the injector called, they are looked up only when needed. */
  args?: unknown[];
  /** For a link function, its directive. */
  directive?: IDirective;
  locals?: Record<string, unknown>;
  self?: unknown;
  /** For a function that is called on a provider, the service that it makes. */
  service?: string;
  /** The call that was in progress when the injector made this one. */
  caller?: LoggedCall;
}

/** The object that a call has made. While a constructor is still running, only its prototype may be known. */
export const madeBy = ({ self, fn }: LoggedCall): object =>
  isObject(self) ? self : prototypeOf(bareFunction(fn) as Callable);

/** What has happened under isolation, kept to explain a failure. */
export interface BuildLog {
  call: string;
  /**
   * Whether every failure of a build gets advice. Otherwise only a TypeError does, or a failure after a mock
   * has returned `undefined`.
   */
  explainsEachFailure: boolean;
  /** The name that `mox.subject` was given. */
  name?: string;
  /** The kind that is meant, if several units have that name. */
  kind?: string;
  /** The parts of an error message that suggest code to paste, each with the inputs that this code would supply. */
  advice: { text: string; causes: Cause[] }[];
  /** The inputs that a failure has been traced to. A fault of the app is never among them. */
  missingInputs?: Cause[];
  subjects: Set<string>;
  sandbox: SandboxInjector;
  injector: Injector;
  runs: LoggedCall[];
  origins: Map<unknown, Origin>;
  /** For each service that the sandbox couldn't build, the error. Its mock may lack members. */
  unbuilt: Map<string, unknown>;
  /**
   * For a route: the locals and parameters that it accepts, and the parent state whose controller would have
   * set a value.
   */
  route?: { locals: string[]; params?: string[]; parentThatSets(key: string): string | undefined };
  /** For each local that has an empty stand-in, the members that its controller reads. */
  emptyLocals: Map<string, string[]>;
  /** The name of the last stand-in local that the app has used as a list. */
  localTakenForList?: string;
  /** The directive that was mounted last. */
  mounted?: IDirective;
  /** The bindings of the mounted directive, each with whether the spec has left it out. */
  bindings: Map<string, boolean>;
  /** The `&` bindings that the spec has left out. Each of them returns `undefined`. */
  omittedCallbacks?: string[];
  /** Whether any member may be a binding, as for a controller that is built without its component. */
  takesAnyBinding?: boolean;
  /** How many scopes the spec has put between the root scope and the subject's. */
  parentScopes?: number;
}

const holder = (): { log?: BuildLog } => ({});

/** The log exists only while a subject is isolated. */
export const currentLog = (): BuildLog | undefined => state.shared.peek(holder)?.log;

/** What the diagnosis has found out about a failed build. */
export type Diagnosis = Readonly<
  Pick<BuildLog, 'sandbox' | 'injector' | 'kind' | 'advice' | 'missingInputs' | 'unbuilt'>
>;

/** `describeApp` reads this after a failure, to choose its placeholders. */
export const lastDiagnosis = (): Diagnosis | undefined => currentLog();

export function keepLog(log: BuildLog): BuildLog {
  return (state.shared.value(holder).log = log);
}

/** Records that this text is advice, so that `describeApp` can replace it with its own. Returns the text. */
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
