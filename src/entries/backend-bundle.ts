import { host } from '../core/host';
import type { Injector } from '../core/types';
import { Facade } from '../facade/Facade';
import { defineModules, tapHttpBackend } from './modules';

if (typeof angular === 'undefined') {
  throw new Error(
    'moxkit: AngularJS is not loaded. Load angular, then angular-mocks, then mox-backend.js.',
  );
}

// zelda, hackstack and JsonGenerator work without angular-mocks.
if (angular.mock) {
  angular
    .module('ngMockE2E')
    .config(tapHttpBackend)
    .run(['$injector', (injector: Injector) => (host.injector = () => injector)]);
}
defineModules(['ngMockE2E']);
Object.assign(globalThis, { Facade });
