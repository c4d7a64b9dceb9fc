import { defineValue, noop, type Bag, type Callable } from '../core/objects';
import { withNativeTimers } from './cleanUp/timers';
import type { Equals } from './runner';

// This file wraps the Jasmine internals that differ between Jasmine versions.

interface Reporter {
  addExpectationResult: Callable;
}

/** Since Jasmine 3.3, an expectation reports its result through an inner object, its `expector`. */
type Expectation = { expector: Reporter } | OldExpectation;

interface OldExpectation extends Reporter {
  not: Reporter;
}

/**
 * Returns an error message for Jasmine before 2.7. Those versions don't wait for a spec's promise, so a spec
 * could pass before checking anything.
 */
export function faultInJasmineVersion(): string | undefined {
  const { version } = jasmine as Bag;
  if (!/^(1|2\.[0-6])\./.test(String(version))) return undefined;
  return `it needs Jasmine 2.7 or later, but this is ${String(version)}. Install jasmine-core@2.99 with karma-jasmine@1.1, or newer ones.`;
}

/** The objects through which an expectation and its `.not` report their results. */
export function reportersOf(given: unknown): Reporter[] {
  const expectation = given as Expectation;
  return 'expector' in expectation ? [expectation.expector] : [expectation, expectation.not];
}

export function builtInMatcher(name: string): jasmine.CustomMatcherFactory | undefined {
  const expectation = expect(undefined) as unknown as Expectation;
  if (!('expector' in expectation))
    return ((jasmine as Bag).matchers as jasmine.CustomMatcherFactories)[name];

  // Jasmine 7 keeps its matcher factories private. Calling a matcher passes its factory to `expector.compare`,
  // so a fake expector can capture the factory.
  let found: jasmine.CustomMatcherFactory | undefined;
  const expector = {
    compare: (_name: string, factory: jasmine.CustomMatcherFactory) => void (found = factory),
    processResult: noop,
  };
  const shared = Object.getPrototypeOf(expectation) as Partial<Record<string, Callable>>;
  shared[name]?.call({ expector });
  return found;
}

/**
 * Builds an equality function from the arguments that Jasmine passes to a matcher factory. Before Jasmine 3.6
 * (detected by the lack of `util.pp`), custom testers must be passed explicitly.
 */
export function equalityOf(util: jasmine.MatchersUtil, testers?: unknown): Equals {
  const rest = 'pp' in util ? [] : [testers];
  return (actual, expected) => (util.equals as Callable)(actual, expected, ...rest) as boolean;
}

/**
 * Compares two values as Jasmine does, with the suite's custom equality testers. Jasmine exposes that
 * comparison only to matchers, so this runs a dummy `toEqual` with an asymmetric matcher.
 */
export const equals: Equals = (actual, expected) => {
  const expectation = expect<unknown>(0);
  let isEqual = false;
  expectation.toEqual({
    asymmetricMatch(_other: unknown, util?: Partial<jasmine.MatchersUtil>) {
      // Before Jasmine 3.6, the equality function and the testers are only on the expectation.
      const [old] = reportersOf(expectation) as unknown as [Bag];
      isEqual = util?.equals
        ? util.equals(actual, expected)
        : equalityOf(old.util as jasmine.MatchersUtil, old.customEqualityTesters)(actual, expected);
      return true;
    },
  });
  return isEqual;
};

/**
 * Makes `jasmine.clock()` work with moxkit's timer wrappers. The clock refuses to install unless the timers
 * are the native ones that it saw at load.
 */
export function adaptClock(): void {
  const real = jasmine.clock();
  // Jasmine 7 freezes its clock object, so in that version the methods are overridden on a derived object.
  const clock = (Object.isFrozen(real) ? Object.create(real) : real) as Record<string, Callable>;
  for (const key of ['install', 'uninstall']) {
    const method = clock[key] as Callable;
    defineValue(clock, key, () => withNativeTimers(() => method.call(clock)));
  }
  if (!Object.isFrozen(real)) return;
  const own = jasmine;
  (globalThis as Bag).jasmine = new Proxy(
    Object.create(own, { clock: { value: () => clock } }) as object,
    {
      // An assignment such as `jasmine.DEFAULT_TIMEOUT_INTERVAL = …` must still reach the real object.
      set: (_heir, key, value) => Reflect.set(own, key, value),
    },
  );
}
