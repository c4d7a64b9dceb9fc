import isEqualWith from 'lodash-es/isEqualWith';
import { isMatcher } from '../../core/matches';
import { noop, type Bag } from '../../core/objects';
import { browserPlatform } from '../browser/browserPlatform';
import { declareWith, type Declarers, type Equals, type Runner } from '../runner';
import { aroundEachTest, runningTitle } from './aroundEachTest';
import { addChaiAssertions } from './chaiAssertions';
import { sinonSpies } from './sinonSpies';

const equals: Equals = (actual, expected) =>
  isEqualWith(actual, expected, (one: unknown, wanted: { test(value: unknown): boolean }) =>
    isMatcher(wanted) ? wanted.test(one) : undefined,
  );

const globals = globalThis as unknown as Bag & {
  mocha: { suite: { beforeAll(hook: () => void): void } };
};

export const createMochaRunner = (): Runner => ({
  ...sinonSpies,
  ...browserPlatform(),
  specName: runningTitle,
  equals,
  countExpectation: noop,
  throwingExpectations: (check) => check(),
  // The assertions are added once all files have loaded, because Chai and its plugins may load after moxkit.
  addMatchers: ({ own, element, unlessDefined }) =>
    globals.mocha.suite.beforeAll(() =>
      addChaiAssertions({ ...own, ...element, ...unlessDefined }, equals),
    ),
  aroundEachSpec: aroundEachTest,
  skipSpec: (context) => (context as { skip(): void }).skip(),
  declareSuite: (...suite) =>
    declareWith(
      { describe: globals.describe ?? globals.suite, it: globals.it ?? globals.test } as Declarers,
      ...suite,
    ),
});
