import { moxError } from '../core/errors';
import type { AngularServices, Injector } from '../core/types';
import { runner } from './runner';
import { state } from './specState';

export type Phase = 'outside a spec' | 'before the injector' | 'with an injector';

/**
 * Returns whether a spec is running, and whether its injector exists yet. Outside a spec, as in a
 * `beforeAll`, the injector is detected by calling `angular.mock.module()`, which throws once there is one.
 */
export function phase(): Phase {
  if (state.context) {
    return state.context.$injector || state.injector ? 'with an injector' : 'before the injector';
  }
  if (!runner) {
    const hint = "Under Jest or Vitest, list 'moxkit/jest' or 'moxkit/vitest' as a set-up file.";
    throw moxError('moxkit', 'it was imported, but no test runner has been set up for it.', hint);
  }
  try {
    return angular.mock.module() ? 'outside a spec' : 'before the injector';
  } catch {
    return 'with an injector';
  }
}

/** Returns angular-mocks' injector, and creates it if there is none yet. */
export function obtainInjector(): Injector {
  let found: Injector | undefined;
  angular.mock.inject(['$injector', ($injector: Injector) => (found = $injector)]);
  return found as Injector;
}

export function findInjector(): Injector | undefined {
  if (state.context) return (state.context.$injector as Injector | undefined) ?? state.injector;
  return phase() === 'with an injector' ? obtainInjector() : state.injector;
}

export function requireInjector(call: string): Injector {
  const injector = findInjector();
  if (injector) return injector;
  throw moxError(
    call,
    'there is no injector yet. Is the run() at the end of the mox chain missing?',
    "Call mox.module('app').run(), or angular-mocks' inject(), earlier in the spec or in a beforeEach.",
  );
}

export const service = <K extends keyof AngularServices>(
  call: string,
  name: K,
): AngularServices[K] => requireInjector(call).get<AngularServices[K]>(name);

export function requireSpec(call: string): void {
  if (phase() !== 'outside a spec') return;
  throw moxError(
    call,
    'it was called outside a spec.',
    'Call it in an `it`, or in the function of a `beforeEach`.',
  );
}
