import { afterAll, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import type { Bag } from '../core/objects';
import { createExpectRunner, type ExpectFramework } from '../runner/createExpectRunner';
import { catchMockHooks } from '../runner/mockHooks';
import { nodePlatform } from '../runner/node/nodePlatform';
import { unwrapWindowMethods } from '../runner/node/unwrapWindowMethods';
import { browserPlatform } from '../runner/browser/browserPlatform';
import { viteFiles } from '../runner/browser/servedFiles';
import { install } from './install';
import { findLoaded } from './loadOrder';
import { needsSetUp } from './setUpFile';

const ENTRY = 'moxkit/vitest';

const isInBrowser = '__vitest_browser__' in globalThis;

const framework: ExpectFramework = {
  fn: () => vi.fn(),
  isMockFunction: (value) => vi.isMockFunction(value),
  expect,
  describe,
  it,
  aroundEachSpec(begin, end) {
    beforeEach(({ task, onTestFinished }) => {
      const context = task.context as unknown as Bag;
      // afterEach isn't used, because Vitest skips it once one of the suite's own hooks has thrown.
      onTestFinished(() => end(context));
      begin(context);
    });
  },
};

if (needsSetUp(ENTRY, "environment: 'jsdom'")) {
  unwrapWindowMethods();
  if (!('angular' in window)) await import('angular');
  const caughtHooks = catchMockHooks(ENTRY, { beforeAll, afterAll });
  await import('angular-mocks');
  const platform = isInBrowser
    ? browserPlatform(viteFiles())
    : nodePlatform(process.getBuiltinModule);
  install(ENTRY, createExpectRunner(framework, caughtHooks(), platform));
} else {
  // With Vitest's `isolate: false`, this file runs again for each spec file in the same window, and only the
  // hooks must be added again.
  findLoaded()?.rejoin?.();
}
