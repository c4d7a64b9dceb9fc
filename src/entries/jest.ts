import {
  afterAll,
  afterEach,
  beforeAll,
  beforeEach,
  describe,
  expect,
  it,
  jest,
} from '@jest/globals';
import type { Bag } from '../core/objects';
import { createExpectRunner, type ExpectFramework } from '../runner/createExpectRunner';
import { catchMockHooks } from '../runner/mockHooks';
import { nodePlatform } from '../runner/node/nodePlatform';
import { install } from './install';
import { needsSetUp } from './setUpFile';

const ENTRY = 'moxkit/jest';

const framework: ExpectFramework = {
  fn: () => jest.fn(),
  isMockFunction: (value) => jest.isMockFunction(value),
  expect,
  describe,
  it,
  aroundEachSpec(begin, end) {
    beforeEach(function (this: Bag) {
      begin(this);
    });
    afterEach(function (this: Bag) {
      end(this);
    });
  },
};

/* eslint-disable @typescript-eslint/no-require-imports -- an import would run before the lines above it */
if (needsSetUp(ENTRY, "testEnvironment: 'jsdom'")) {
  if (!('angular' in window)) require('angular');
  const caughtHooks = catchMockHooks(ENTRY, { beforeAll, afterAll });
  require('angular-mocks');
  install(
    ENTRY,
    createExpectRunner(
      framework,
      caughtHooks(),
      nodePlatform((name) => require(name)),
    ),
  );
}
