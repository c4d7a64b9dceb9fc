import type { Host } from '../core/host';
import type { Injector } from '../core/types';
import { hasPendingModules } from '../chain/chain';
import { dataFile } from '../mocks/getMockData';
import { areSideEffectsBlocked } from '../runner/sideEffects/withSideEffectsBlocked';
import { findInjector, obtainInjector, phase, requireInjector } from '../runner/specInjector';
import { runner } from '../runner/runner';
import { currentLifetime, state, specLocal } from '../runner/specState';
import { startingSeed } from '../chain/verbs/seed';

/**
 * A run block that records the injector, so that moxkit can use it while the app's run blocks run.
 * angular-mocks exposes the injector only after they have finished.
 */
export function noteStartingInjector(injector: Injector): void {
  const { context } = state;
  if (context?.$providerInjector && !context.$injector) state.startingInjector = injector;
}

export const specHost: Host = {
  isSpec: true,
  injector(call) {
    const found = findInjector() ?? state.startingInjector;
    if (found || phase() === 'outside a spec') return found;
    return hasPendingModules() ? requireInjector(call) : obtainInjector();
  },
  isInSpec: () => !!state.context,
  isInSandbox: areSideEffectsBlocked,
  webGlobals: () => runner.webGlobals?.() ?? globalThis,
  dataFile,
  equals: (actual, expected) => runner.equals(actual, expected),
  seed: startingSeed,
  specLocal,
  onSpecEnd: (undo) => currentLifetime().onEnd(undo),
  onInjectorEnd: (undo) => state.shared.onEnd(undo),
};
