import { memberOf, membersOf } from '../app/members';
import { usesAsData } from '../app/source/mentions';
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
import { registry } from './registry';
import { createSpy, defaultOf } from './spies';
import { withAnswers } from './withAnswers';

const CALL = 'mox.setupResults';

/** Mocks whose real shape isn't known in full. They gain each method that is given a result. */
export const openMocks = new WeakSet<object>();

type Change = () => void;

function methodsOf(mock: Bag): string[] {
  const spies = membersOf(mock).filter(({ value }) => runner.isSpy(value));
  return [...(methodNames.get(mock) ?? []), ...spies.map(({ key }) => key)];
}

/** Whether the mock has this as data, or the app sets it only later, as a `user` is set at login. */
function isData(mock: Bag, name: string, key: string, given: unknown): boolean {
  const known = membersOf(mock).find((member) => member.key === key);
  // A number in place of a list is meant as a method's result, and a real getter stays the app's.
  const isMismatch = isObject(memberOf(mock, key)) && !hasMembers(given ?? {});
  if (known) return !isMismatch && (!known.isAccessor || isLazy(mock, key));
  if (key in Object.prototype) return false;
  if (usesAsData(registry().codeAround(name), key)) return true;
  // A bag of values, such as $stateParams, takes any key that is no slip.
  return methodsOf(mock).length === 0 && !nearMiss(key, Object.keys(mock));
}

function setResult(spy: Callable, result: unknown): void {
  const standIn = defaultOf(spy);
  // Not an arrow, because the app may call the spy with `new`.
  runner.callFake(spy, function (this: unknown, ...args) {
    if (isFunction(result)) return result.apply(this, args);
    const value = withAnswers(result);
    // A handle that is given in part, such as a dialog's `result`, keeps its other members.
    const rest = value === result ? undefined : standIn?.apply(this, args);
    return isObject(rest) && isPlainObject(value) ? Object.assign(rest, value) : value;
  });
}

/** What is to be done for each result. It throws for one that has no place. */
function changesFor(mock: unknown, name: string, label: string, results: unknown): Change[] {
  // For a function with methods, such as $http, an object literal names those methods.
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
    const isNewMethod =
      isOpen && !hasOwn(mock, key) && !usesAsData(registry().codeAround(name), key);
    if (isNewMethod) defineValue(mock, key, createSpy(`${label}.${key}`));
    const member = key in Object.prototype && !hasOwn(mock, key) ? undefined : memberOf(mock, key);
    const hasSpies = hasMembers(member) && !isFunction(member.then) && methodsOf(member).length > 0;
    if (isFunction(member) || (hasSpies && isPlainObject(result)))
      return changesFor(member, name, `${label}.${key}`, result);
    if (isData(mock, name, key, result))
      return () => {
        const value = isAnswer(result) ? result() : withAnswers(result);
        if (!Reflect.set(mock, key, value)) defineValue(mock, key, value);
      };
    const hint = suggest(key, methodsOf(mock), 'Its methods');
    throw moxError(CALL, `${label} has no method "${key}".${hint}`);
  });
}

/** Sets what a mock's spies give, and its data. If one name is wrong, none is set. */
export function applyResults(mock: unknown, name: string, results: unknown): void {
  for (const change of changesFor(mock, name, name, results)) change();
}
