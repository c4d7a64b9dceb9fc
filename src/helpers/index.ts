// Each of these is a global, and a member of `mox`.
export { addSelectors } from './addSelectors';
export { compileHtml, compileTemplate } from './compile';
export { getMockData } from './getMockData';
export {
  all,
  defer,
  nonResolvingResourceResult,
  promise,
  reject,
  rejectingResourceResult,
  resourcePromise,
  resourceResult,
  restangularPromise,
  unresolvedPromise,
  when,
} from './promises';
export { requestTest } from './requestTest';
export { createController, createScope } from './scopes';
