import { findModule } from '../app/modules/moduleStore';
import { wrapNetwork } from '../backend/network/network';
import { host } from '../core/host';
import type { Injector } from '../core/types';
import { Facade } from '../facade/Facade';
import { markLoaded, secondLoad, stopWith } from './loadOrder';
import { defineModules, tapHttpBackend } from './modules';

const ENTRY = 'mox-backend.js';

function start(): void {
  const twice = secondLoad(ENTRY);
  if (twice) return stopWith(twice);
  if (typeof angular === 'undefined') {
    return stopWith(`AngularJS is not loaded. Load angular, then angular-mocks, then ${ENTRY}.`);
  }

  // zelda, hackstack and JsonGenerator work without angular-mocks.
  if (angular.mock) {
    findModule('ngMockE2E')
      ?.config(tapHttpBackend)
      .run(['$injector', (injector: Injector) => (host.injector = () => injector)]);
  }
  wrapNetwork();
  defineModules(['ngMockE2E']);
  Object.assign(globalThis, { Facade });
  markLoaded({ entry: ENTRY });
}

start();
