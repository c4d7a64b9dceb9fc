import { moxError } from '../core/errors';
import { replaceProperty, type Bag } from '../core/objects';

type Hook = (this: Bag) => void;

/** What angular-mocks wants run around each spec. It keeps its state on their `this`. */
export interface MockHooks {
  before: Hook;
  after: Hook;
}

/** The runner's hooks, for `module.sharedInjector()`. */
export interface SuiteHooks {
  beforeAll(hook: () => void): void;
  afterAll(hook: () => void): void;
}

/**
 * Call this just before angular-mocks is loaded, and the function that it returns just after.
 * angular-mocks defines `module` and `inject` only if it sees Jasmine or Mocha, and would register
 * its hooks in an order that Jest and Vitest don't agree on.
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
