import attempt from 'lodash-es/attempt';
import type { Bag } from '../core/objects';
import { endShared, state } from './specState';

interface MockModule {
  $$cleanup(): void;
  $$beforeEach(this: Bag): void;
}

/** Call it before the spec has an injector. It returns what takes the spec back to now, so that it can build another. */
export function markSpec(): () => void {
  const context = state.context as Bag;
  const modules = [...((context.$modules ?? []) as unknown[])];
  const undoSpec = state.spec.mark();
  return () => {
    const module = angular.mock.module as unknown as MockModule;
    undoSpec();
    // What was half built may fail to clean up.
    attempt(() => module.$$cleanup());
    endShared();
    module.$$beforeEach.call(context);
    context.$modules = [...modules];
    state.startingInjector = undefined;
  };
}
