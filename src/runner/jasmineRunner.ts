import { hasOwn, isThenable, replaceProperty, type Bag, type Callable } from '../core/objects';
import { adaptClock, builtInMatcher, equalityOf, equals, reportersOf } from './jasmineInternals';
import { jasmineJquery } from './jasmineJquery';
import { browserPlatform } from './browser/browserPlatform';
import { declareWith, verdict, type Matcher, type Runner } from './runner';

function toJasmine(matcher: Matcher): jasmine.CustomMatcherFactory {
  return (...tools) => {
    const compare =
      (negated: boolean) =>
      (actual: unknown, ...args: unknown[]): jasmine.CustomMatcherResult => {
        const result = matcher(equalityOf(...tools), actual, ...args);
        return { pass: verdict(result, negated), message: result.message };
      };
    return { compare: compare(false), negativeCompare: compare(true) };
  };
}

/**
 * Combines two matchers of the same name. moxkit's matcher handles jqLite and jQuery objects, which Jasmine's
 * matcher rejects, and Jasmine's handles all other values.
 */
function alsoForJqLite(
  builtIn: jasmine.CustomMatcherFactory,
  matcher: Matcher,
): jasmine.CustomMatcherFactory {
  return (...tools) => {
    const [theirs, ours] = [builtIn(...tools), toJasmine(matcher)(...tools)];
    const compare =
      (negated: boolean) =>
      (actual: unknown, ...args: unknown[]): jasmine.CustomMatcherResult => {
        const method = negated ? 'negativeCompare' : 'compare';
        if (Object.prototype.isPrototypeOf.call(angular.element.prototype, actual as object))
          return (ours[method] as Callable)(actual, ...args) as jasmine.CustomMatcherResult;
        const result = (theirs.compare as Callable)(actual, ...args) as jasmine.CustomMatcherResult;
        return { ...result, pass: result.pass !== negated };
      };
    return { compare: compare(false), negativeCompare: compare(true) };
  };
}

let specName = '';

export const jasmineRunner: Runner = {
  createSpy: (name, original) => jasmine.createSpy(name, original),
  isSpy: (value) => typeof value === 'function' && jasmine.isSpy(value as Callable),
  callFake: (spy, fake) => void (spy as jasmine.Spy).and.callFake(fake),
  setDefault: (spy, fake) => void (spy as jasmine.Spy).and.callFake(fake),
  callThrough: (spy) => void (spy as jasmine.Spy).and.callThrough(),
  originalOf: (spy) => (spy as { and: Bag }).and.originalFn,
  callsOf: (spy) =>
    (spy as jasmine.Spy).calls
      .all()
      .map(({ args, returnValue }) => ({ args, result: returnValue })),
  equals,
  // `expect().nothing()` isn't used, because Jasmine 2.7 lacks it.
  countExpectation: () => expect(true).toBe(true),

  async throwingExpectations(check) {
    const real = expect;
    const throwing = (...args: [unknown]): unknown => {
      const expectation = real(...args);
      for (const reporter of reportersOf(expectation)) {
        const report = reporter.addExpectationResult;
        reporter.addExpectationResult = function (passed, result) {
          if (!passed) throw new Error((result as Error).message);
          report.call(this, passed, result);
        };
      }
      return expectation;
    };
    const restore = replaceProperty(globalThis, 'expect', throwing);
    try {
      const result = check();
      return isThenable(result) ? await result : result;
    } finally {
      restore();
    }
  },

  addMatchers({ own, element, unlessDefined }) {
    // The matchers are added in `beforeAll`, because adding them before each spec would slow down every spec.
    beforeAll(() => {
      const known = expect(undefined);
      const added = Object.entries(unlessDefined).flatMap(
        ([name, matcher]): [string, jasmine.CustomMatcherFactory][] => {
          if (!(name in known)) return [[name, toJasmine(matcher)]];
          const builtIn = builtInMatcher(name);
          return builtIn && !hasOwn(known, name) ? [[name, alsoForJqLite(builtIn, matcher)]] : [];
        },
      );
      const convert = (
        matchers: Record<string, Matcher>,
      ): [string, jasmine.CustomMatcherFactory][] =>
        Object.entries(matchers).map(([name, matcher]) => [name, toJasmine(matcher)]);
      jasmine.addMatchers(
        Object.fromEntries([
          ...convert(own),
          ...(jasmineJquery() ? [] : [...convert(element), ...added]),
        ]),
      );
    });
  },

  aroundEachSpec(begin, end) {
    adaptClock();
    jasmine.getEnv().addReporter({ specStarted: ({ fullName }) => void (specName = fullName) });
    beforeEach(function (this: Bag) {
      begin(this);
    });
    afterEach(() => end());
  },

  skipSpec: (_context, reason) => pending(reason),
  declareSuite: (...suite) => declareWith({ describe, it }, ...suite),

  specName: () => specName,
  ...browserPlatform(),
  fixtures: jasmineJquery,
};
