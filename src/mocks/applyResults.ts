import { moxError, suggest, wrongArgument } from '../core/errors';
import {
  defineValue,
  hasMembers,
  hasOwn,
  isFunction,
  isLazy,
  isPlainObject,
  type Bag,
  type Callable,
} from '../core/objects';
import { runner } from '../runner/runner';
import { membersOf } from '../app/members';
import { methodNames } from './methodNames';
import { createSpy } from './spies';

const CALL = 'mox.setupResults';

/** Mocks whose real shape isn't known in full. They gain each method that is given a result. */
export const openMocks = new WeakSet<object>();

function methodsOf(mock: Bag): string[] {
  const spies = membersOf(mock).filter(({ value }) => runner.isSpy(value));
  return [...(methodNames.get(mock) ?? []), ...spies.map(({ key }) => key)];
}

/** A member of a mock, without calling a getter of the app's. */
function readMember(mock: Bag, key: string): unknown {
  if (isLazy(mock, key)) return mock[key];
  return membersOf(mock).find((member) => member.key === key)?.value;
}

/** Pairs each result with its spy, or throws for one that has none. */
function pairUp(mock: unknown, label: string, results: unknown): [Callable, unknown][] {
  // For a function with methods, such as $http, an object literal names those methods.
  const namesMethods = isPlainObject(results) && !('$promise' in results);
  const isOpen = openMocks.has(mock as object);
  if (runner.isSpy(mock) && !(namesMethods && (isOpen || methodsOf(mock as Bag).length > 0))) {
    return [[mock as Callable, results]];
  }
  if (isFunction(mock) && !runner.isSpy(mock) && !namesMethods) {
    throw moxError(CALL, `${label} is a plain function, not a spy, so it can't be given a result.`);
  }
  if (!hasMembers(mock)) throw moxError(CALL, `${label} is data, so it can't be given a result.`);
  if (!namesMethods) throw wrongArgument(CALL, `{ method: result } for ${label}`, results);

  return Object.entries(results).flatMap(([key, result]) => {
    if (isOpen && !hasOwn(mock, key)) defineValue(mock, key, createSpy(`${label}.${key}`));
    const member = readMember(mock, key);
    if (isFunction(member) || (hasMembers(member) && methodsOf(member).length > 0)) {
      return pairUp(member, `${label}.${key}`, result);
    }
    const hint = suggest(key, methodsOf(mock), 'Its methods');
    throw moxError(CALL, `${label} has no method "${key}".${hint}`);
  });
}

/** Sets what a mock's spies give. If one name is wrong, none is set. */
export function applyResults(mock: unknown, name: string, results: unknown): void {
  for (const [spy, result] of pairUp(mock, name, results)) {
    // Not an arrow, because the app may call the spy with `new`.
    runner.callFake(spy, function (this: unknown, ...args) {
      return isFunction(result) ? result.apply(this, args) : result;
    });
  }
}
