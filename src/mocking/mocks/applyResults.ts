import { moxError, suggest, wrongArgument } from '../../core/errors';
import { hasMembers, isFunction, isPlainObject, type Bag, type Callable } from '../../core/objects';
import { runner } from '../../runner/runner';
import { membersOf } from './members';
import { methodNames } from './mockFunction';

const CALL = 'mox.setupResults';

function methodsOf(mock: Bag): string[] {
  const spies = membersOf(mock).filter(({ value }) => runner.isSpy(value));
  return [...(methodNames.get(mock) ?? []), ...spies.map(({ key }) => key)];
}

/** Pairs each result with its spy, or throws for one that has none. */
function pairUp(mock: unknown, label: string, results: unknown): [Callable, unknown][] {
  // For a function with methods, such as $http, an object literal names those methods.
  const namesMethods = isPlainObject(results) && !('$promise' in results);
  if (runner.isSpy(mock) && !(namesMethods && methodsOf(mock as Bag).length > 0)) {
    return [[mock as Callable, results]];
  }
  if (isFunction(mock) && !runner.isSpy(mock) && !namesMethods) {
    throw moxError(CALL, `${label} is a plain function, not a spy, so it can't be given a result.`);
  }
  if (!hasMembers(mock)) throw moxError(CALL, `${label} is data, so it can't be given a result.`);
  if (!namesMethods) throw wrongArgument(CALL, `{ method: result } for ${label}`, results);

  return Object.entries(results).flatMap(([key, result]) => {
    const member = methodNames.get(mock)?.includes(key)
      ? mock[key]
      : membersOf(mock).find((found) => found.key === key)?.value;
    if (isFunction(member) || (isPlainObject(member) && methodsOf(member).length > 0)) {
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
