import { atCallSite } from '../core/callSite';
import type { Bag } from '../core/objects';
import { messageOf } from '../core/show';
import type { Injector } from '../core/types';
import { Lifetime } from './Lifetime';

interface SpecState {
  /** The running spec's `this`. Between specs, as in `beforeAll`, there is none. */
  context?: Bag;
  /** The injector that a mox chain has built. It is set when its first run block starts. */
  injector?: Injector;
  /** The injector whose run blocks are running, even if a plain `inject()` is building it. */
  startingInjector?: Injector;

  spec: Lifetime;
  /** This lasts from the load of the spec files, or from a spec's end, until the next spec begins. */
  betweenSpecs: Lifetime;
  /** This lasts as long as the injector: one spec, or several under `module.sharedInjector()`. */
  shared: Lifetime;
}

export const state: SpecState = {
  spec: new Lifetime(),
  betweenSpecs: new Lifetime(),
  shared: new Lifetime(),
};

/** The lifetime that undoes a change made now: the spec's, or in a `beforeAll` the injector's. */
export const currentLifetime = (): Lifetime => (state.context ? state.spec : state.shared);

/** The result of `create` for the running spec. Code outside a spec gets its own, which no spec sees. */
export const specLocal = <T>(create: () => T): T =>
  (state.context ? state.spec : state.betweenSpecs).value(create);

const checks = (): Map<object, () => void> => new Map();

/**
 * Runs `check` when the spec ends, before anything is undone. From a `beforeAll`, it runs after each spec. If
 * it throws, the spec fails. A later check for the same `subject` replaces an earlier one.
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
 * Ends the shared lifetime when angular-mocks drops the injector, which it does by destroying the root scope.
 * Mocks must stay in place until then, because `$destroy` handlers still call them.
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
