// Each of these helpers is available both as a global, such as `compileHtml`, and as `mox.compileHtml`.
export { addSelectors } from '../view/addSelectors';
export { compileHtml, compileTemplate } from '../view/compile';
export { getMockData } from '../mocks/getMockData';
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
} from '../mocks/promises';
export { requestTest } from '../requests/requestTest';
export { createController, createScope } from '../view/scopes';
