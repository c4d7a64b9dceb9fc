import { tapBackend } from '../backend/tap';
import { host } from '../core/host';
import { replaceProperty } from '../core/objects';
import type { Provide } from '../core/types';
import { configureServer, createFake } from '../fake/createFake';
import { FakeConfigProvider } from '../fake/FakeConfigProvider';
import { createJsonGenerator } from '../generator/generate';
import { createHackstack, type Hackstack } from '../hackstack/createHackstack';
import { createZelda } from '../zelda/createZelda';

export const addTap = ($provide: Provide): void =>
  $provide.decorator('$httpBackend', ['$delegate', tapBackend]);

export const tapHttpBackend = ['$provide', addTap];

function offerToConsole({ utils }: Hackstack): void {
  host.onInjectorEnd(replaceProperty(globalThis, 'hsUtils', utils));
}

/** Defines moxkit's AngularJS modules, such as `fake` and `hackstack`, which both specs and running apps can load. */
export function defineModules(requiredByFake: string[]): void {
  angular
    .module('fake', requiredByFake)
    .provider('FakeConfig', [FakeConfigProvider])
    .factory('fake', ['$httpBackend', 'FakeConfig', createFake])
    .config(tapHttpBackend)
    .run(['$httpBackend', '$timeout', 'FakeConfig', configureServer]);

  angular
    .module('hackstack', [])
    .factory('hackstack', ['$injector', createHackstack])
    .run(['hackstack', offerToConsole]);

  for (const part of ['mock', 'wrap', 'utils'] as const)
    angular
      .module(`hackstack.${part}`, ['hackstack'])
      .factory(part, ['hackstack', (whole: Hackstack) => whole[part]]);

  angular.module('zelda', []).factory('$zelda', ['$injector', createZelda]);

  angular
    .module('angular-local-json-generator', [])
    .factory('JsonGenerator', ['$q', '$timeout', createJsonGenerator])
    .factory('JsonGeneratorSvc', ['JsonGenerator', angular.identity]);
}
