export * from '../helpers';
export { moxConfig } from '../mocking/mocks/factories';
export { mox } from './mox';

export type { AnyFunction } from '../core/objects';
export type { Mocked, Spy, Untyped, UntypedMock } from '../core/types';
export type { Finders, Selectors } from '../helpers/addSelectors';
export type { RequestTest } from '../helpers/requestTest';
export type { MoxMatchers } from '../matchers';
export type { MockFactory, MoxConfig } from '../mocking/mocks/factories';
export type { Mox } from './mox';
