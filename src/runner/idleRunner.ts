import { noop } from '../core/objects';
import { jasmineRunner } from './jasmineRunner';
import type { Runner } from './runner';

/** For `moxkit check` in jsdom, which loads an app and its specs with no test runner, and runs none of them. */
export const createIdleRunner = (): Runner => ({
  ...jasmineRunner,
  isSpy: () => false,
  addMatchers: noop,
  aroundEachSpec: noop,
  declareSuite: noop,
});
