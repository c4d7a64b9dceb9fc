import { karmaServer } from '../core/karmaServer';
import type { Bag, Callable } from '../core/objects';
import { jasmineJquery } from './jasmineJquery';
import { pageClock } from './pageClock';
import { watchPageRejections } from './page/pageRejections';
import { declareWith, verdict, type Equals, type Matcher, type Runner } from './runner';

function toJasmine(matcher: Matcher): jasmine.CustomMatcherFactory {
  return (util) => {
    const compare =
      (negated: boolean) =>
      (actual: unknown, ...args: unknown[]): jasmine.CustomMatcherResult => {
        const result = matcher((a, b) => util.equals(a, b), actual, ...args);
        return { pass: verdict(result, negated), message: result.message };
      };
    return { compare: compare(false), negativeCompare: compare(true) };
  };
}

/** Jasmine lends its equality, with the suite's own testers, to matchers alone. */
const equals: Equals = (actual, expected) => {
  let isEqual = false;
  expect<unknown>(0).toEqual({
    asymmetricMatch(_other: unknown, util?: jasmine.MatchersUtil) {
      isEqual = (util as jasmine.MatchersUtil).equals(actual, expected);
      return true;
    },
  });
  return isEqual;
};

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
  countExpectation: () => expect().nothing(),

  addMatchers(matchers, elementMatchers) {
    // Once for the run, so that a spec which doesn't use them pays almost nothing.
    beforeAll(() => {
      const all = jasmineJquery() ? matchers : { ...matchers, ...elementMatchers };
      jasmine.addMatchers(
        Object.fromEntries(
          Object.entries(all).map(([name, matcher]) => [name, toJasmine(matcher)]),
        ),
      );
    });
  },

  aroundEachSpec(begin, end) {
    beforeEach(function (this: Bag) {
      begin(this);
    });
    afterEach(() => end());
  },

  declareSuite: (title, specs) => declareWith({ describe, it }, title, specs),

  watchRejections: watchPageRejections,
  files: karmaServer,
  clock: pageClock,
  fixtures: jasmineJquery,
};
