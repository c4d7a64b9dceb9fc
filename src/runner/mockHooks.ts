import { moxError } from '../core/errors';
import { replaceProperty, type Bag } from '../core/objects';

type Hook = (this: Bag) => void;

/** The `beforeEach` and `afterEach` hooks of angular-mocks. They keep their state on `this`. */
export interface MockHooks {
  before: Hook;
  after: Hook;
}

/** The test runner's `beforeAll` and `afterAll`, which angular-mocks needs for `module.sharedInjector()`. */
export interface SuiteHooks {
  beforeAll(hook: () => void): void;
  afterAll(hook: () => void): void;
}

/**
 * Captures the hooks of angular-mocks under Jest and Vitest. Call this just before angular-mocks loads, and
 * call the returned function just after. In between, the globals imitate Mocha, because angular-mocks defines
 * `module` and `inject` only under Jasmine or Mocha.
 */
export function catchMockHooks(entry: string, suite: SuiteHooks): () => MockHooks {
  const hooks: Partial<MockHooks> = {};
  const withContext = (register: (hook: () => void) => void) => (hook: Hook) =>
    register(() => hook.call({}));
  const restorers = Object.entries({
    mocha: true,
    beforeEach: (hook: Hook) => (hooks.before = hook),
    afterEach: (hook: Hook) => (hooks.after = hook),
    before: withContext(suite.beforeAll),
    after: withContext(suite.afterAll),
  }).map(([name, value]) => replaceProperty(window, name, value));

  return () => {
    for (const restore of restorers) restore();
    const { before, after } = hooks;
    if (before && after) return { before, after };
    throw moxError(
      entry,
      'angular-mocks was loaded before this file, which has to load it itself.',
      `Remove it from the earlier set-up file, or list ${entry} first.`,
    );
  };
}
