import { tapBackend } from '../backend/tap';
import type { Provide } from '../core/types';
import * as helpers from '../helpers';
import { listTemplates } from '../helpers/templateCache';
import { elementMatchers, matchers } from '../matchers';
import { dropChain } from '../mocking/chain';
import { moxConfig } from '../mocking/mocks/factories';
import { useRunner, type Runner } from '../runner/runner';
import { beginSpec, endSpec } from '../runner/specState';
import { mox, replaceFactories } from './mox';

/** Lets moxkit see what ngMock keeps to itself. A decorator costs nothing until it is needed. */
function observeNgMock($provide: Provide): void {
  $provide.decorator('$httpBackend', ['$delegate', tapBackend]);
  $provide.decorator('$templateCache', ['$delegate', listTemplates]);
}

function defineGlobals(): void {
  // A moxConfig file may come before moxkit, and may assign the global instead of extending it.
  Object.assign(moxConfig, (globalThis as { moxConfig?: unknown }).moxConfig);
  const isDefined = Reflect.defineProperty(globalThis, 'moxConfig', {
    configurable: true,
    get: () => moxConfig,
    set: replaceFactories,
  });
  // A global declared with `var` can only be assigned.
  if (!isDefined) Object.assign(globalThis, { moxConfig });
  Object.assign(globalThis, helpers, { mox });
}

/** Sets moxkit up for a test runner: globals, modules, matchers and hooks. */
export function install(runner: Runner): void {
  useRunner(runner);
  angular.module('ngMock').config(['$provide', observeNgMock]);
  angular.module('mox', []);
  defineGlobals();
  runner.addMatchers(matchers, elementMatchers);
  runner.aroundEachSpec(
    (context) => {
      dropChain();
      beginSpec(context);
    },
    () => {
      dropChain();
      endSpec();
    },
  );
}
