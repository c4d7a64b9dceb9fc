import type { FileSource } from '../core/files';
import { isFunction, type Bag, type Callable } from '../core/objects';

export type Equals = (actual: unknown, expected: unknown) => boolean;

export interface MatcherResult {
  pass: boolean;
  /** Why the matcher failed, or why its `.not` did. */
  message: string;
  /** True if the matcher can't be used on this value. The assertion then fails, with or without `.not`. */
  unusable?: boolean;
}

export type Matcher = (equals: Equals, actual: unknown, ...args: unknown[]) => MatcherResult;

/** A clock that uses real time, even if the suite has installed a fake clock. */
export interface RealClock {
  now(): number;
  sleep(ms: number): Promise<void>;
  /** Resolves once all native promise callbacks have run. */
  nextTask(): Promise<void>;
}

export interface Rejections {
  /** Returns the reasons of the unhandled rejections so far. */
  collect(): Promise<unknown[]>;
  stop(): void;
}

/** All that moxkit needs from a test runner. */
export interface Runner {
  /** Creates a spy that returns `undefined`. After `callThrough`, the spy calls `original` instead. */
  createSpy(name: string, original?: Callable): Callable;
  isSpy(value: unknown): boolean;
  callFake(spy: Callable, fake: Callable): void;
  /** Like `callFake`, but under Jest and Vitest the fake also survives `resetAllMocks`. */
  setDefault(spy: Callable, fake: Callable): void;
  callThrough(spy: Callable): void;
  /** Returns the function that `spy` replaced, as with `spyOn(object, 'method')`, if the test runner exposes it. */
  originalOf(spy: unknown): unknown;
  /**
   * Lists a spy's calls so far. Under Jest, Vitest and Sinon, a call that threw has the result `null`, so
   * that it isn't mistaken for one that returned `undefined`.
   */
  callsOf(spy: Callable): { args: unknown[]; result: unknown }[];
  equals: Equals;
  /** Runs `check` in a mode where a failed expectation throws instead of marking the spec as failed. */
  throwingExpectations<T>(check: () => T | PromiseLike<T>): T | PromiseLike<T>;
  /** Tells the runner that the spec has checked something. */
  countExpectation(): void;
  /**
   * Adds the matchers. The `element` group is skipped if jasmine-jquery is loaded. A matcher in
   * `unlessDefined` is added only if the runner has none with that name.
   */
  addMatchers(all: Record<'own' | 'element' | 'unlessDefined', Record<string, Matcher>>): void;
  /**
   * Registers `begin` to run after angular-mocks' `beforeEach`, and `end` to run before its `afterEach`.
   * `context` is the object on which angular-mocks stores the injector.
   */
  aroundEachSpec(begin: (context: Bag) => void, end: () => void): void;
  declareSuite(
    title: string,
    specs: [title: string, body: () => unknown][],
    timeout?: number,
  ): void;
  /** Stops the running spec and reports it as skipped. `context` is the spec function's `this`. */
  skipSpec?(context: unknown, reason: string): void;
  /** Collects unhandled rejections of native promises, and hides them from the runner, until `stop` is called. */
  watchRejections(): Rejections;
  /** Returns Node's global object, which supplies the web APIs that a jsdom window lacks, such as `fetch`. */
  webGlobals?(): object;
  /** The full name of the running spec. */
  specName(): string;
  files: FileSource;
  clock: RealClock;
  /** Returns an adapter for the suite's fixture library, such as jasmine-jquery, or undefined if none is loaded. */
  fixtures?(): Fixtures | undefined;
}

/** Reads fixtures through a library's cache. `load` is called for a file that the library hasn't cached yet. */
export interface Fixtures {
  readJson(file: string, load: (path: string) => unknown): unknown;
  readHtml(file: string, load: (path: string) => string): string;
}

/** The adapter for the current test runner. moxkit's entry point sets it during start-up. */
export let runner: Runner;

export function useRunner(chosen: Runner): void {
  runner = chosen;
}

/** Whether an assertion passes, given the matcher's result. `negated` is true for an assertion with `.not`. */
export const verdict = (result: MatcherResult, negated: boolean): boolean =>
  !result.unusable && result.pass !== negated;

type Declare = (title: string, body: () => void, timeout?: number) => unknown;

/** A runner's functions that declare specs. */
export type Declarers = Record<'describe' | 'it', Declare>;

export function declareWith(
  { describe, it }: Declarers,
  ...[title, specs, timeout]: Parameters<Runner['declareSuite']>
): void {
  describe(title, () => {
    for (const [name, body] of specs) {
      const spec = it(name, body, timeout) as { timeout?: unknown } | undefined;
      // Mocha takes the timeout as a method call on the spec.
      if (timeout && isFunction(spec?.timeout)) spec.timeout(timeout);
    }
  });
}

/** The part of a runner that depends on where it runs: in Node, or in a browser. */
export type Platform = Pick<Runner, 'files' | 'clock' | 'watchRejections' | 'webGlobals'>;
