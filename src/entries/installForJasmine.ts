import { jasmineRunner } from '../runner/jasmineRunner';
import { install } from './install';
import { faultInLoadOrder, LOAD_ORDER, stopWith } from './loadOrder';

export function installForJasmine(entry: string): void {
  const fault = faultInLoadOrder(entry);
  if (fault) return stopWith(fault);
  install(entry, jasmineRunner);

  const { mock } = angular;
  beforeAll(() => {
    if (angular.mock === mock) return;
    throw new Error(`moxkit: angular-mocks is loaded a second time, after moxkit. ${LOAD_ORDER}`);
  });
}
