import type { FileSource } from '../core/files';
import { isFunction, type Bag, type Callable } from '../core/objects';

export type Equals = (actual: unknown, expected: unknown) => boolean;

export interface MatcherResult {
  pass: boolean;
  /** Why the matcher failed, or why its `.not` did. */
  message: string;
  /** Whether the matcher doesn't apply to this value, in which case `.not` fails too. */
  unusable?: boolean;
}

export type Matcher = (equals: Equals, actual: unknown, ...args: unknown[]) => MatcherResult;

/** Time as it really passes, whatever fake clock a suite has installed. */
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
  /** A spy that returns `undefined`. `original` is what it calls when told to call through. */
  createSpy(name: string, original?: Callable): Callable;
  isSpy(value: unknown): boolean;
  callFake(spy: Callable, fake: Callable): void;
  /** Sets a spy's fake, and restores it after a suite has reset all mocks. */
  setDefault(spy: Callable, fake: Callable): void;
  callThrough(spy: Callable): void;
  /** The function that a spec's own spy has replaced, if the runner exposes it. */
  originalOf(spy: unknown): unknown;
  /** Each call so far. A call that threw doesn't count as having returned `undefined`. */
  callsOf(spy: Callable): { args: unknown[]; result: unknown }[];
  equals: Equals;
  /** Runs `check` so that a failed expectation throws, and doesn't fail the spec. */
  throwingExpectations<T>(check: () => T | PromiseLike<T>): T | PromiseLike<T>;
  /** Tells the runner that the spec has checked something. */
  countExpectation(): void;
  /**
   * Adds the matchers. `element` is skipped if jasmine-jquery is loaded. One in `unlessDefined` is added only
   * if its name is free.
   */
  addMatchers(all: Record<'own' | 'element' | 'unlessDefined', Record<string, Matcher>>): void;
  /** Runs inside angular-mocks' hooks. `context` is the object that they keep the injector on. */
  aroundEachSpec(begin: (context: Bag) => void, end: () => void): void;
  declareSuite(
    title: string,
    specs: [title: string, body: () => unknown][],
    timeout?: number,
  ): void;
  /** Ends the running spec as pending. `context` is the `this` of its body. */
  skipSpec?(context: unknown, reason: string): void;
  /** Takes over the reports of unhandled native rejections, until it is stopped. */
  watchRejections(): Rejections;
  /** Node's own globals, for a jsdom window that lacks `fetch`. */
  webGlobals?(): object;
  /** The full name of the running spec. */
  specName(): string;
  files: FileSource;
  clock: RealClock;
  /** A fixture library that the suite already uses, if it is loaded. */
  fixtures?(): Fixtures | undefined;
}

/** Reads fixtures through a library's cache. `load` is called for a file that the library hasn't cached yet. */
export interface Fixtures {
  readJson(file: string, load: (path: string) => unknown): unknown;
  readHtml(file: string, load: (path: string) => string): string;
}

/** The runner in use. An entry sets it before anything can be called. */
export let runner: Runner;

export function useRunner(chosen: Runner): void {
  runner = chosen;
}

/** A matcher's verdict for `expect(x).matcher()`, or with `negated` for its `.not`. */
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
