import attempt from 'lodash-es/attempt';
import type { Bag } from '../core/objects';
import { endShared, state } from './specState';

interface MockModule {
  $$cleanup(): void;
  $$beforeEach(this: Bag): void;
}

/**
 * Takes a checkpoint of the running spec, and returns a function that rolls back to it, so that the spec can
 * build another injector. Call `markSpec` before the spec's injector is made.
 */
export function markSpec(): () => void {
  const context = state.context as Bag;
  const modules = [...((context.$modules ?? []) as unknown[])];
  const undoSpec = state.spec.mark();
  return () => {
    const module = angular.mock.module as unknown as MockModule;
    undoSpec();
    // A half-built injector may throw while it is cleaned up.
    attempt(() => module.$$cleanup());
    endShared();
    module.$$beforeEach.call(context);
    context.$modules = [...modules];
    state.startingInjector = undefined;
  };
}
