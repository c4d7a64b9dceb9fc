import { configure } from '../chain/configuration';
import { defineValue, type Bag } from '../core/objects';
import { createIdleRunner } from '../runner/idleRunner';
import { faultInJasmineVersion } from '../runner/jasmineInternals';
import { jasmineRunner } from '../runner/jasmineRunner';
import { createMochaRunner } from '../runner/mocha/mochaRunner';
import type { Runner } from '../runner/runner';
import { install } from './install';
import { faultInLoadOrder, LOAD_ORDER, secondLoad, stopWith } from './loadOrder';

const page = globalThis as unknown as Bag & {
  __karma__?: {
    config?: { moxkit?: { waitsForBundle?: boolean; templateRoot?: string; runsNoSpec?: boolean } };
  };
};

export const hasRunnerInPage = (): boolean => !!(page.jasmine ?? (page.mocha && page.Mocha));

function installWith(entry: string, runner: Runner): void {
  install(entry, runner);
  const templateRoot = page.__karma__?.config?.moxkit?.templateRoot;
  if (templateRoot !== undefined) configure({ templateRoot });
}

/** Sets moxkit up under Jasmine or Mocha, whichever is loaded. */
export function installInPage(entry: string): void {
  if (!hasRunnerInPage() && !secondLoad(entry)) {
    return console.warn(
      'moxkit: neither Jasmine nor Mocha is loaded, so it stays idle (Jest and Vitest take moxkit/jest and moxkit/vitest, and an app takes mox-backend.js).',
    );
  }
  const fault = faultInLoadOrder(entry) ?? (page.jasmine ? faultInJasmineVersion() : undefined);
  if (fault) return stopWith(fault);
  installWith(entry, page.jasmine ? jasmineRunner : createMochaRunner());

  const { mock } = angular;
  ((page.beforeAll ?? page.before ?? page.suiteSetup) as typeof beforeAll)(() => {
    if (angular.mock === mock) return;
    throw new Error(`moxkit: angular-mocks is loaded a second time, after moxkit. ${LOAD_ORDER}`);
  });
}

/**
 * Like `installInBrowser`, but if the app's bundle contains angular-mocks, it waits until that has loaded. It
 * watches for `inject`, the last global that angular-mocks defines.
 */
export function installWhenReady(entry: string): void {
  if (page.__karma__?.config?.moxkit?.runsNoSpec) return installWith(entry, createIdleRunner());
  if (page.inject || !page.__karma__?.config?.moxkit?.waitsForBundle) return installInPage(entry);
  Object.defineProperty(page, 'inject', {
    configurable: true,
    set(inject: unknown) {
      defineValue(page, 'inject', inject);
      installInPage(entry);
    },
  });
}
