import * as own from './api';
import { hasRunnerInPage, installInPage } from './installInPage';
import { findLoaded } from './loadOrder';

// With no runner, as in a script that only generates data, there is nothing to set up.
if (hasRunnerInPage() && !findLoaded()?.api) installInPage("import 'moxkit'");

// These come from the copy of moxkit that was set up first, which may be a script or a set-up file.
export const {
  addSelectors,
  all,
  compileHtml,
  compileTemplate,
  createController,
  createScope,
  defer,
  Facade,
  getMockData,
  mox,
  moxConfig,
  nonResolvingResourceResult,
  promise,
  reject,
  rejectingResourceResult,
  requestTest,
  resourcePromise,
  resourceResult,
  restangularPromise,
  unresolvedPromise,
  when,
} = findLoaded()?.api ?? own;
