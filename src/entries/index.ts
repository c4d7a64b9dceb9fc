import * as own from './api';
import { hasGlobalRunner, installInBrowser } from './installInBrowser';
import { findLoaded } from './loadOrder';

// With no runner, as in a script that only generates data, there is nothing to set up.
if (hasGlobalRunner() && !findLoaded()?.api) installInBrowser("import 'moxkit'");

// If moxkit is already loaded as a script or a set-up file, the API of that first copy is exported. All code
// then shares one state.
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
