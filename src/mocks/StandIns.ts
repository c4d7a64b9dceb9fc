import once from 'lodash-es/once';
import type { Outline, OutlineMembers } from '../app/source/Outline';
import { defineLazy, type Callable } from '../core/objects';
import { requireInjector } from '../runner/specInjector';
import { state } from '../runner/specState';
import { hideState } from './hideState';
import { methodNames } from './methodNames';
import { unresolvedPromise } from './promises';
import { createSpy, setDefault } from './spies';

const PENDING_ACTION: Outline = { kind: 'function', result: () => ({ kind: 'promise' }) };
const CHAINED: Outline = { kind: 'function', result: () => ({ kind: 'self' }) };

const allOf = (keys: string[], outline: Outline): OutlineMembers =>
  new Map(keys.map((key) => [key, () => outline]));

const INSTANCE_ACTIONS = allOf(['$get', '$save', '$remove', '$delete'], PENDING_ACTION);

/** Maps each pending promise that a spy has returned by default to the spy's call, such as `Cart.load()`. */
const pendingStandIns = (): Map<object, string> => new Map();

function pendingPromise(label: string): object {
  const promise = unresolvedPromise();
  state.shared.value(pendingStandIns).set(promise, label);
  return promise;
}

/**
 * Lists the mock calls, such as `Cart.load()`, that `promise` may be waiting for. If `promise` didn't come
 * directly from a mock, this lists all the calls whose pending promise has a `then` callback.
 */
export function awaitedStandIns(promise: object): string[] {
  const all = state.shared.value(pendingStandIns);
  const own = all.get(promise);
  const isAwaited = (one: object): boolean =>
    !!(one as { $$state?: { pending?: unknown[] } }).$$state?.pending?.length;
  return own ? [own] : [...all].flatMap(([one, label]) => (isAwaited(one) ? label : []));
}

/** Infers a spy's result from how its callers use it. The returned function takes the arguments of one call. */
type InferResult = (label: string, mayBeFalsy: boolean) => (args: unknown[]) => Outline | undefined;

/**
 * Makes stand-ins: the values that a spy returns until the spec sets a result. A stand-in has the structure
 * of the real result, so that the code under test can continue. It holds no data, and its promises never
 * settle.
 */
export class StandIns {
  constructor(private readonly inferResult: InferResult) {}

  /**
   * Returns a spy's default implementation. It creates its stand-in once and reuses it for later calls, so
   * that a `$watch` on the result stabilises, and so that the spec can inspect the stand-in's spies.
   */
  fake(label: string, resultOf: () => Outline | undefined, self: unknown): Callable {
    const outlineFor = once(() => {
      const outline = resultOf();
      return outline?.kind === 'unknown'
        ? this.inferResult(label, !!outline.mayBeFalsy)
        : () => outline;
    });
    let made: unknown;
    const create = (outline: Outline): unknown =>
      (made ??= this.create(outline, `${label}()`, self));
    // This isn't an arrow function, because the app may call the spy with `new`.
    return function (...args) {
      const outline = outlineFor()(args);
      return outline && create(outline);
    };
  }

  /** Adds each of `members` that `target` lacks, with a placeholder value such as a spy or a pending promise. */
  addTo<T extends object>(target: T, members: OutlineMembers, label: string): T {
    const keys = [...members.keys()].filter((key) => !(key in target));
    for (const key of keys) {
      const create = (): unknown => this.create(members.get(key)?.(), `${label}.${key}`, target);
      // The member isn't enumerable, so that `target` still looks empty to `toEqual` and `Object.keys`.
      defineLazy(target, key, create, false);
    }
    methodNames.set(target, keys);
    return target;
  }

  private create(outline: Outline | undefined, label: string, self?: unknown): unknown {
    switch (outline?.kind) {
      case 'promise': {
        const pending = this.addTo(pendingPromise(label), outline.members ?? new Map(), label);
        // Before 1.6, the promises of $http also had `success` and `error`.
        const legacy = angular.version.minor < 6 && !outline.isPlain ? ['success', 'error'] : [];
        return this.addTo(pending, allOf(legacy, CHAINED), label);
      }
      case 'resource': {
        const result = outline.isList ? [] : this.addTo({}, INSTANCE_ACTIONS, label);
        return hideState(
          Object.assign(result, { $promise: pendingPromise(label), $resolved: false }),
        );
      }
      case 'self':
        return self;
      case 'service':
        return requireInjector('mox.subject').get(outline.name);
      case 'function': {
        const spy = createSpy(label);
        setDefault(spy, this.fake(label, outline.result, self));
        return spy;
      }
      case 'handle':
        return this.addTo(outline.isList ? [] : {}, outline.members, label);
      default:
        return undefined;
    }
  }
}
