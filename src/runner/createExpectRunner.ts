import { moxError } from '../core/errors';
import type { Bag, Callable } from '../core/objects';
import {
  declareWith,
  verdict,
  type Declarers,
  type Equals,
  type Matcher,
  type Platform,
  type Runner,
} from './runner';
import type { MockHooks } from './mockHooks';

// A spy's original function and its default implementation are stored on the spy under these keys. A WeakMap
// wouldn't work, because a spy and a proxy of that spy would be different keys.
const ORIGINAL = Symbol('original');
const DEFAULT = Symbol('default');

interface MockFunction extends Callable {
  [ORIGINAL]?: Callable;
  [DEFAULT]?: Callable;
  getMockImplementation(): unknown;
  mock: { calls: unknown[][]; results: { type: string; value: unknown }[] };
  mockName(name: string): MockFunction;
  mockImplementation(fake: Callable): unknown;
}

type ExpectMatcher = (
  this: { isNot?: boolean },
  actual: unknown,
  ...args: unknown[]
) => { pass: boolean; message(): string };

/** What Jest and Vitest have in common. */
export interface ExpectFramework extends Declarers {
  fn(): unknown;
  isMockFunction(value: unknown): boolean;
  expect: {
    (actual: unknown): { toEqual(expected: unknown): unknown };
    extend(matchers: Record<string, ExpectMatcher>): void;
    getState(): { assertionCalls: number; currentTestName?: string };
    setState(state: { assertionCalls: number }): void;
  };
  /**
   * Registers hooks around each spec. `context` is a new object for each spec. `end` must run even if another
   * hook has thrown.
   */
  aroundEachSpec(begin: (context: Bag) => void, end: (context: Bag) => void): void;
}

function callFake(spy: Callable, fake: Callable): void {
  (spy as MockFunction).mockImplementation(function (this: unknown, ...args) {
    // Jest calls the fake without `new`, even if the spy was called with `new`.
    const isNew = new.target !== undefined || this instanceof spy;
    return isNew ? Reflect.construct(fake, args) : fake.apply(this, args);
  });
}

function withDefault(spy: MockFunction): MockFunction {
  const fake = spy[DEFAULT];
  if (fake && !spy.getMockImplementation()) callFake(spy, fake);
  return spy;
}

/**
 * A proxy handler that restores a spy's default implementation before each call. `resetAllMocks` removes that
 * implementation, which would break mocks such as a `$resource` constructor.
 */
const KEEPING_DEFAULT: ProxyHandler<MockFunction> = {
  apply: (spy, self, args: unknown[]) => withDefault(spy).apply(self, args),
  construct: (spy, args, type) => Reflect.construct(withDefault(spy), args, type) as object,
};

export function createExpectRunner(
  framework: ExpectFramework,
  mocks: MockHooks,
  platform: Platform,
): Runner {
  const { expect } = framework;

  const equals: Equals = (actual, expected) => {
    // The assertion count is restored afterwards, so that `expect.assertions(n)` doesn't count this comparison.
    const { assertionCalls } = expect.getState();
    try {
      expect(actual).toEqual(expected);
      return true;
    } catch {
      return false;
    } finally {
      expect.setState({ assertionCalls });
    }
  };

  const toExpect = (matcher: Matcher): ExpectMatcher =>
    function (actual, ...args) {
      const negated = Boolean(this.isNot);
      const result = matcher(equals, actual, ...args);
      return { pass: verdict(result, negated) !== negated, message: () => result.message };
    };

  return {
    createSpy(name, original) {
      const spy = (framework.fn() as MockFunction).mockName(name);
      return new Proxy(Object.defineProperty(spy, ORIGINAL, { value: original }), KEEPING_DEFAULT);
    },
    isSpy: (value) => typeof value === 'function' && framework.isMockFunction(value),
    callFake,
    setDefault(spy, fake) {
      Object.defineProperty(spy, DEFAULT, { value: fake, configurable: true });
      callFake(spy, fake);
    },
    callThrough: (spy) => callFake(spy, (spy as MockFunction)[ORIGINAL] ?? function () {}),
    originalOf: () => undefined,
    callsOf(spy) {
      const { calls, results } = (spy as MockFunction).mock;
      return results.map(({ type, value }, at) => ({
        args: calls[at] ?? [],
        result: type === 'return' ? value : null,
      }));
    },
    equals,
    countExpectation: () => void expect(true).toEqual(true),

    throwingExpectations: (check) => check(),

    addMatchers({ own, element, unlessDefined }) {
      // The runner's own toHaveLength works on elements too, so it isn't replaced.
      const all = [
        ...Object.entries({ ...own, ...element }).filter(([name]) => name !== 'toHaveLength'),
        // `name in expect` detects an existing matcher, because `expect.extend` also adds each matcher as a
        // property of `expect`.
        ...Object.entries(unlessDefined).filter(([name]) => !(name in expect)),
      ];
      expect.extend(Object.fromEntries(all.map(([name, matcher]) => [name, toExpect(matcher)])));
    },

    aroundEachSpec(begin, end) {
      let running: Bag | undefined;
      framework.aroundEachSpec(
        (context) => {
          if (running) {
            throw moxError(
              'moxkit',
              'another spec is still running, and angular-mocks has one injector at a time.',
              'Remove `concurrent`.',
            );
          }
          running = context;
          mocks.before.call(context);
          begin(context);
        },
        (context) => {
          if (context !== running) return;
          running = undefined;
          try {
            end();
          } finally {
            mocks.after.call(context);
          }
        },
      );
    },

    declareSuite: (...suite) => declareWith(framework, ...suite),

    specName: () => expect.getState().currentTestName ?? '',
    ...platform,
  };
}
