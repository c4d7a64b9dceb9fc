import { memberOf, membersOf } from '../app/members';
import { moxError, nearMiss, suggest, wrongArgument } from '../core/errors';
import {
  defineValue,
  hasMembers,
  hasOwn,
  isFunction,
  isLazy,
  isObject,
  isPlainObject,
  type Bag,
  type Callable,
} from '../core/objects';
import { runner } from '../runner/runner';
import { isAnswer } from './answers';
import { methodNames } from './methodNames';
import { createSpy, defaultOf } from './spies';
import { withAnswers } from './withAnswers';

const CALL = 'mox.setupResults';

/** The mocks of services whose members aren't all known. `setupResults` may add new methods to these mocks. */
export const openMocks = new WeakSet<object>();

type Change = () => void;

/** Whether the app's source reads or writes a member of this name, without calling it. */
type IsUsedAsData = (key: string) => boolean;

function methodsOf(mock: Bag): string[] {
  const spies = membersOf(mock).filter(({ value }) => runner.isSpy(value));
  return [...(methodNames.get(mock) ?? []), ...spies.map(({ key }) => key)];
}

/**
 * Whether a key in `setupResults` names a data property rather than a method. The property may not exist yet,
 * such as `user` before login.
 */
function isData(mock: Bag, key: string, given: unknown, isUsedAsData: IsUsedAsData): boolean {
  const known = membersOf(mock).find((member) => member.key === key);
  // The caller throws if this function returns false. It should throw if the spec gives a primitive for a
  // property that holds an object, or gives a value for a read-only getter.
  const isMismatch = isObject(memberOf(mock, key)) && !hasMembers(given ?? {});
  if (known) return !isMismatch && (!known.isAccessor || isLazy(mock, key));
  if (key in Object.prototype) return false;
  if (isUsedAsData(key)) return true;
  // A service with no methods, such as $stateParams, accepts any key that isn't a typo.
  return methodsOf(mock).length === 0 && !nearMiss(key, Object.keys(mock));
}

function setResult(spy: Callable, result: unknown): void {
  const standIn = defaultOf(spy);
  // This isn't an arrow function, because the app may call the spy with `new`.
  runner.callFake(spy, function (this: unknown, ...args) {
    if (isFunction(result)) return result.apply(this, args);
    const value = withAnswers(result);
    // A result that contains `mox.resolves` or `mox.rejects` may be partial, such as
    // `{ result: mox.resolves() }` for a dialog. The missing members, such as `close`, come from the spy's
    // default return value.
    const rest = value === result ? undefined : standIn?.apply(this, args);
    return isObject(rest) && isPlainObject(value) ? Object.assign(rest, value) : value;
  });
}

/**
 * Turns each entry of `results` into a function that applies the entry to the mock. Throws if an entry names
 * a member that the mock lacks and can't be given.
 */
function changesFor(
  mock: unknown,
  label: string,
  results: unknown,
  isUsedAsData: IsUsedAsData,
): Change[] {
  // An object literal normally sets results by method name: `{ $http: { get: … } }` sets the result of
  // `$http.get()`, and not of `$http()`.
  const namesMembers = isPlainObject(results) && !('$promise' in results);
  const isOpen = openMocks.has(mock as object);
  if (runner.isSpy(mock) && !(namesMembers && (isOpen || methodsOf(mock as Bag).length > 0))) {
    return [() => setResult(mock as Callable, results)];
  }
  if (isFunction(mock) && !runner.isSpy(mock) && !namesMembers) {
    throw moxError(CALL, `${label} is a plain function, not a spy, so it can't be given a result.`);
  }
  if (!hasMembers(mock)) throw moxError(CALL, `${label} is data, so it can't be given a result.`);
  if (!namesMembers) throw wrongArgument(CALL, `{ method: result } for ${label}`, results);

  return Object.entries(results).flatMap(([key, result]) => {
    const isNewMethod = isOpen && !hasOwn(mock, key) && !isUsedAsData(key);
    if (isNewMethod) defineValue(mock, key, createSpy(`${label}.${key}`));
    const member = key in Object.prototype && !hasOwn(mock, key) ? undefined : memberOf(mock, key);
    const hasSpies = hasMembers(member) && !isFunction(member.then) && methodsOf(member).length > 0;
    if (isFunction(member) || (hasSpies && isPlainObject(result)))
      return changesFor(member, `${label}.${key}`, result, isUsedAsData);
    if (isData(mock, key, result, isUsedAsData))
      return () => {
        const value = isAnswer(result) ? result() : withAnswers(result);
        if (!Reflect.set(mock, key, value)) defineValue(mock, key, value);
      };
    const hint = suggest(key, methodsOf(mock), 'Its methods');
    throw moxError(CALL, `${label} has no method "${key}".${hint}`);
  });
}

/**
 * Sets a mock's data properties and the results of its spies. If a key of `results` is invalid, it throws
 * before setting any of them.
 */
export function applyResults(
  mock: unknown,
  name: string,
  results: unknown,
  isUsedAsData: IsUsedAsData = () => false,
): void {
  for (const change of changesFor(mock, name, results, isUsedAsData)) change();
}
