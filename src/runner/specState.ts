import { atCallSite } from '../core/callSite';
import type { Bag } from '../core/objects';
import { messageOf } from '../core/show';
import type { Injector } from '../core/types';
import { Lifetime } from './Lifetime';

interface SpecState {
  /** The running spec's `this`. Between specs, as in `beforeAll`, there is none. */
  context?: Bag;
  /** The injector that `mox.run()` has built. This is set when the injector's first run block starts. */
  injector?: Injector;
  /** The injector whose run blocks are running, even if a plain `inject()` is building it. */
  startingInjector?: Injector;

  spec: Lifetime;
  /** The lifetime for code that runs outside specs, such as while spec files load. It ends whenever a spec begins. */
  betweenSpecs: Lifetime;
  /** The lifetime of the injector: one spec, or several under `module.sharedInjector()`. */
  shared: Lifetime;
}

export const state: SpecState = {
  spec: new Lifetime(),
  betweenSpecs: new Lifetime(),
  shared: new Lifetime(),
};

/**
 * Returns the `Lifetime` in which to register clean-up: the running spec's, or the injector's when called
 * from a `beforeAll`.
 */
export const currentLifetime = (): Lifetime => (state.context ? state.spec : state.shared);

/**
 * Caches the result of `create` for the running spec. Calls outside a spec use a separate cache, which no
 * spec sees.
 */
export const specLocal = <T>(create: () => T): T =>
  (state.context ? state.spec : state.betweenSpecs).value(create);

const checks = (): Map<object, () => void> => new Map();

/**
 * Runs `check` when the spec ends, before any clean-up, and fails the spec if `check` throws. A check
 * registered in a `beforeAll` runs after each spec. Registering another check for the same `subject` replaces
 * the first.
 */
export function checkAtSpecEnd(subject: object, check: () => void): void {
  currentLifetime().value(checks).set(subject, check);
}

export function beginSpec(context: Bag): void {
  if (state.injector && state.injector !== context.$injector) endShared();
  state.betweenSpecs.end();
  state.context = context;
}

export function endSpec(): void {
  for (const lifetime of [state.shared, state.spec]) {
    lifetime.peek(checks)?.forEach((check) => state.spec.onEnd(check));
  }
  const failures = state.spec.end();
  const injector = state.context?.$injector as Injector | undefined;
  state.context = state.startingInjector = undefined;
  if (!injector) failures.push(...endShared());
  else if (state.injector || !state.shared.isEmpty) endSharedWith(injector);
  throwAll(failures);
}

export function endShared(): unknown[] {
  state.injector = undefined;
  return state.shared.end();
}

/**
 * Runs the clean-up in `state.shared` when the root scope is destroyed, which is how angular-mocks discards
 * an injector. Mocks can't be removed sooner, because `$destroy` handlers still call them.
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
  if (failures.length > 1)
    throw atCallSite(new Error(failures.map(messageOf).join('\n\n')), failures[0]);
  if (failures.length === 1) throw failures[0];
}
