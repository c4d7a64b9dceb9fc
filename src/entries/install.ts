import type { IModule } from 'angular';
import { findModule, watchDefinitions } from '../app/modules/moduleStore';
import { setOffline, takeBackLentFetch, wrapNetwork } from '../backend/network/network';
import { isConfiguredOffline } from '../chain/configuration';
import { commandApi } from '../check/commandApi';
import { host } from '../core/host';
import { Facade } from '../facade/Facade';
import type { Provide } from '../core/types';
import * as helpers from './helpers';
import { watchIntervals } from '../async/intervals';
import { listTemplates } from '../app/templateCache';
import { elementMatchers } from '../matchers/elementMatchers';
import { matchers } from '../matchers/index';
import { stateMatchers } from '../matchers/stateMatchers';
import { moxConfig } from '../mocks/factories';
import { wrapCookies } from '../runner/cleanUp/cookies';
import { recordDocument } from '../runner/cleanUp/restoreDocument';
import { wrapTimers } from '../runner/cleanUp/timers';
import { useRunner, type Runner } from '../runner/runner';
import { beginSpec, endSpec } from '../runner/specState';
import * as api from './api';
import { markLoaded } from './loadOrder';
import { addTap, defineModules, tapHttpBackend } from './modules';
import { mox, replaceFactories } from './mox';
import { noteStartingInjector, specHost } from './specHost';

/** Decorates ngMock's services to observe their private state. A decorator costs nothing until its service is used. */
function observeNgMock(): void {
  const decorate = ($provide: Provide): void => {
    addTap($provide);
    $provide.decorator('$templateCache', ['$delegate', listTemplates]);
    $provide.decorator('$interval', ['$delegate', watchIntervals]);
  };
  (findModule('ngMock') as IModule)
    .config(['$provide', decorate])
    .run(['$injector', noteStartingInjector]);
  findModule('ngMockE2E')?.config(tapHttpBackend);
}

function defineGlobals(): void {
  // A user's file may assign `window.moxConfig = {…}` before or after moxkit loads. An earlier value is copied
  // here, and the setter copies a later one.
  Object.assign(moxConfig, (globalThis as { moxConfig?: unknown }).moxConfig);
  const isDefined = Reflect.defineProperty(globalThis, 'moxConfig', {
    configurable: true,
    get: () => moxConfig,
    set: replaceFactories,
  });
  // If the user has declared `var moxConfig`, the global can't be redefined with a getter, so it is assigned
  // instead.
  if (!isDefined) Object.assign(globalThis, { moxConfig });
  Object.assign(globalThis, helpers, { mox, Facade });
}

/** Sets moxkit up for a test runner: globals, modules, matchers and hooks. */
export function install(entry: string, runner: Runner): void {
  useRunner(runner);
  Object.assign(host, specHost);
  wrapNetwork();
  wrapTimers();
  wrapCookies();
  observeNgMock();
  // In specs, moxkit's AngularJS module named `fake` doesn't depend on `ngMockE2E`, because loading `ngMockE2E`
  // would break `$httpBackend.flush()`.
  defineModules([]);
  angular.module('mox', []);
  watchDefinitions();
  defineGlobals();
  join(runner);
  markLoaded({ entry, api, commandApi, rejoin: () => join(runner) });
}

function join(runner: Runner): void {
  runner.addMatchers({ own: matchers, element: elementMatchers, unlessDefined: stateMatchers });
  runner.aroundEachSpec(
    (context) => {
      beginSpec(context);
      recordDocument();
      takeBackLentFetch();
      setOffline(isConfiguredOffline());
    },
    () => {
      try {
        endSpec();
      } finally {
        // A mock backend (`Facade`) that was started in a `beforeAll` outlives the spec, so its data is reset
        // for the next spec.
        Facade.reset();
      }
    },
  );
}
