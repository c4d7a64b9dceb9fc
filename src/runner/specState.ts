import type { Bag } from '../core/objects';
import { messageOf } from '../core/show';
import type { Injector } from '../core/types';
import { Lifetime } from './Lifetime';

interface SpecState {
  /** The running spec's `this`. Between specs, as in `beforeAll`, there is none. */
  context?: Bag;
  /** The injector that a chain built, from its first run block on. */
  injector?: Injector;
  /** Run when the spec ends, before anything is undone. One that throws fails the spec. */
  checks: Lifetime;
  spec: Lifetime;
  /** Lasts as long as the injector: one spec, or several under `module.sharedInjector()`. */
  shared: Lifetime;
}

export const state: SpecState = {
  checks: new Lifetime(),
  spec: new Lifetime(),
  shared: new Lifetime(),
};

/** What is done in a spec ends with it. What a `beforeAll` does ends with its injector. */
export const currentLifetime = (): Lifetime => (state.context ? state.spec : state.shared);

export function beginSpec(context: Bag): void {
  if (state.injector && state.injector !== context.$injector) endShared();
  state.context = context;
}

export function endSpec(): void {
  const failures = [...state.checks.end(), ...state.spec.end()];
  const injector = state.context?.$injector as Injector | undefined;
  state.context = undefined;
  if (!injector) failures.push(...endShared());
  else if (state.injector || !state.shared.isEmpty) endSharedWith(injector);
  throwAll(failures);
}

export function endShared(): unknown[] {
  state.injector = undefined;
  return state.shared.end();
}

/**
 * angular-mocks destroys the root scope when it drops an injector, shared or not. Mocks stay in
 * place until then, because `$destroy` handlers still call them.
 */
function endSharedWith(injector: Injector): void {
  state.injector = injector;
  state.shared.value(watchRootScope);
}

function watchRootScope(): true {
  const $rootScope = (state.injector as Injector).get('$rootScope');
  const destroy = $rootScope.$destroy;
  $rootScope.$destroy = function (this: unknown) {
    try {
      destroy.call(this);
    } finally {
      if (this === $rootScope && !state.context) throwAll(endShared());
    }
  };
  return true;
}

function throwAll(failures: unknown[]): void {
  if (failures.length > 1) throw new Error(failures.map(messageOf).join('\n\n'));
  if (failures.length === 1) throw failures[0];
}
