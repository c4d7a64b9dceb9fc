import { isPlainObject, type Bag, type Callable } from '../core/objects';
import { isAnswer, type PromiseFake } from './answers';

const holdsAnswer = (value: unknown, seen = new Set<unknown>()): boolean =>
  isAnswer(value) ||
  ((isPlainObject(value) || Array.isArray(value)) &&
    !seen.has(value) &&
    Object.values(Object.getOwnPropertyDescriptors(value)).some((property) =>
      holdsAnswer(property.value, seen.add(value)),
    ));

/**
 * Returns a value that works both as a promise and as a method that returns one. In
 * `{ result: mox.resolves(…) }`, there is no way to tell which of the two the app expects.
 */
function promiseOrMethod(answer: PromiseFake<unknown>): Callable {
  const methods = ['then', 'catch', 'finally'].map((key) => [
    key,
    (...args: unknown[]) => {
      const promise = answer() as unknown as Bag;
      return (promise[key] as Callable).apply(promise, args);
    },
  ]);
  return Object.assign(() => answer(), Object.fromEntries(methods) as Bag);
}

/**
 * Copies a value that was given to `setupResults`, with a working promise in place of each `mox.resolves` and
 * `mox.rejects`. A value that contains neither is returned as it is.
 */
export function withAnswers(value: unknown, copies = new Map<unknown, Bag>()): unknown {
  if (isAnswer(value)) return promiseOrMethod(value);
  if (copies.has(value)) return copies.get(value);
  if (!holdsAnswer(value)) return value;
  const copy = (Array.isArray(value) ? [] : {}) as Bag;
  copies.set(value, copy);
  for (const [key, one] of Object.entries(value as Bag)) copy[key] = withAnswers(one, copies);
  return copy;
}
