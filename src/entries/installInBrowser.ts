import { configure } from '../chain/configuration';
import { defineValue, type Bag } from '../core/objects';
import { createIdleRunner } from '../runner/idleRunner';
import { faultInJasmineVersion } from '../runner/jasmineInternals';
import { jasmineRunner } from '../runner/jasmineRunner';
import { createMochaRunner } from '../runner/mocha/mochaRunner';
import type { Runner } from '../runner/runner';
import { install } from './install';
import { faultInLoadOrder, LOAD_ORDER, secondLoad, stopWith } from './loadOrder';

const globals = globalThis as unknown as Bag & {
  __karma__?: {
    config?: { moxkit?: { waitsForBundle?: boolean; templateRoot?: string; runsNoSpec?: boolean } };
  };
};

export const hasGlobalRunner = (): boolean =>
  !!(globals.jasmine ?? (globals.mocha && globals.Mocha));

function installWith(entry: string, runner: Runner): void {
  install(entry, runner);
  const templateRoot = globals.__karma__?.config?.moxkit?.templateRoot;
  if (templateRoot !== undefined) configure({ templateRoot });
}

/** Sets moxkit up under Jasmine or Mocha, whichever is loaded. */
export function installInBrowser(entry: string): void {
  if (!hasGlobalRunner() && !secondLoad(entry)) {
    return console.warn(
      'moxkit: neither Jasmine nor Mocha is loaded, so it stays idle (Jest and Vitest take moxkit/jest and moxkit/vitest, and an app takes mox-backend.js).',
    );
  }
  const fault = faultInLoadOrder(entry) ?? (globals.jasmine ? faultInJasmineVersion() : undefined);
  if (fault) return stopWith(fault);
  installWith(entry, globals.jasmine ? jasmineRunner : createMochaRunner());

  const { mock } = angular;
  ((globals.beforeAll ?? globals.before ?? globals.suiteSetup) as typeof beforeAll)(() => {
    if (angular.mock === mock) return;
    throw new Error(`moxkit: angular-mocks is loaded a second time, after moxkit. ${LOAD_ORDER}`);
  });
}

/**
 * Like `installInBrowser`, but if angular-mocks is inside the app's bundle, this waits for angular-mocks to
 * load. It watches for `inject`, the last global that angular-mocks defines.
 */
export function installWhenReady(entry: string): void {
  if (globals.__karma__?.config?.moxkit?.runsNoSpec) return installWith(entry, createIdleRunner());
  if (globals.inject || !globals.__karma__?.config?.moxkit?.waitsForBundle)
    return installInBrowser(entry);
  Object.defineProperty(globals, 'inject', {
    configurable: true,
    set(inject: unknown) {
      defineValue(globals, 'inject', inject);
      installInBrowser(entry);
    },
  });
}
