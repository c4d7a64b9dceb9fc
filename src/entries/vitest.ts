import { afterAll, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import type { Bag } from '../core/objects';
import { createNodeRunner, type NodeFramework } from '../runner/node/createNodeRunner';
import { catchMockHooks } from '../runner/node/mockHooks';
import { unwrapWindowMethods } from '../runner/node/unwrapWindowMethods';
import { install } from './install';
import { findLoaded } from './loadOrder';
import { needsSetUp } from './setUpFile';

const ENTRY = 'moxkit/vitest';

const framework: NodeFramework = {
  fn: () => vi.fn(),
  isMockFunction: (value) => vi.isMockFunction(value),
  expect,
  describe,
  it,
  aroundEachSpec(begin, end) {
    beforeEach(({ task, onTestFinished }) => {
      const context = task.context as unknown as Bag;
      // Not afterEach, which is skipped once one of the suite's own has thrown.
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
  install(ENTRY, createNodeRunner(framework, caughtHooks()));
} else {
  // With `isolate: false`, this file runs again for each spec file, on the same page.
  findLoaded()?.rejoin?.();
}
