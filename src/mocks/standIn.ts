import once from 'lodash-es/once';
import type { Outline, OutlineMembers } from '../app/source/Outline';
import { defineLazy, type Callable } from '../core/objects';
import { requireInjector } from '../runner/specInjector';
import { state } from '../runner/specState';
import { hideState } from './hideState';
import { methodNames } from './methodNames';
import { unresolvedPromise } from './promises';
import { registry } from './registry';
import { createSpy, setDefault } from './spies';

const PENDING_ACTION: Outline = { kind: 'function', result: () => ({ kind: 'promise' }) };
const CHAINED: Outline = { kind: 'function', result: () => ({ kind: 'self' }) };

const allOf = (keys: string[], outline: Outline): OutlineMembers =>
  new Map(keys.map((key) => [key, () => outline]));

const pendingStandIns = (): Map<object, string> => new Map();

/** The mock calls whose stand-in is this promise. If there are none, those whose stand-in some code is waiting for. */
export function awaitedStandIns(promise: object): string[] {
  const all = state.shared.value(pendingStandIns);
  const own = all.get(promise);
  const isAwaited = (one: object): boolean =>
    !!(one as { $$state?: { pending?: unknown[] } }).$$state?.pending?.length;
  return own ? [own] : [...all].flatMap(([one, label]) => (isAwaited(one) ? label : []));
}

/** Gives `target` those members that it lacks. */
export function addStandIns<T extends object>(
  target: T,
  members: OutlineMembers,
  label: string,
): T {
  const keys = [...members.keys()].filter((key) => !(key in target));
  for (const key of keys) {
    // The member isn't enumerable, so that the stand-in still looks empty.
    defineLazy(target, key, () => standIn(members.get(key)?.(), `${label}.${key}`, target), false);
  }
  methodNames.set(target, keys);
  return target;
}

function pendingResource(isList: boolean, label: string): object {
  const result = isList
    ? []
    : addStandIns({}, allOf(['$get', '$save', '$remove', '$delete'], PENDING_ACTION), label);
  const $promise = unresolvedPromise();
  state.shared.value(pendingStandIns).set($promise, label);
  return hideState(Object.assign(result, { $promise, $resolved: false }));
}

/** A value that lets a subject go on as it would with the real one. It never settles, and holds no data. */
function standIn(outline: Outline | undefined, label: string, self?: unknown): unknown {
  switch (outline?.kind) {
    case 'promise': {
      const pending = addStandIns(unresolvedPromise(), outline.members ?? new Map(), label);
      state.shared.value(pendingStandIns).set(pending, label);
      // Before 1.6, the promises of $http also had `success` and `error`.
      const legacy = angular.version.minor < 6 && !outline.isPlain ? ['success', 'error'] : [];
      return addStandIns(pending, allOf(legacy, CHAINED), label);
    }
    case 'resource':
      return pendingResource(outline.isList, label);
    case 'self':
      return self;
    case 'service':
      return requireInjector('mox.subject').get(outline.name);
    case 'function': {
      const spy = createSpy(label);
      setDefault(spy, standInFake(label, outline.result, self));
      return spy;
    }
    case 'handle':
      return addStandIns(outline.isList ? [] : {}, outline.members, label);
    default:
      return undefined;
  }
}

/**
 * A fake that returns the same stand-in for each call, so that a watcher stabilises and a spec can reach the
 * spies that the subject has called.
 */
export function standInFake(
  label: string,
  resultOf: () => Outline | undefined,
  self: unknown,
): Callable {
  const outlineFor = once(() => {
    const outline = resultOf();
    return outline?.kind === 'unknown'
      ? registry().expectedFrom?.(label, !!outline.mayBeFalsy)
      : () => outline;
  });
  let made: unknown;
  return function (...args) {
    const outline = outlineFor()?.(args);
    return outline && (made ??= standIn(outline, `${label}()`, self));
  };
}
