import { Usage } from './Usage';
import { CALLED } from './uses';

export type OutlineMembers = Map<string, () => Outline | undefined>;

/**
 * The structure of a real method's result, such as "a promise", for the method's mock to imitate. Plain data
 * has no `Outline`, because the mock would have to invent the values.
 */
export type Outline =
  | { kind: 'promise'; isPlain?: boolean; members?: OutlineMembers }
  | { kind: 'resource'; isList: boolean }
  /** The method returns `this`, for chaining. */
  | { kind: 'self' }
  | { kind: 'service'; name: string }
  | { kind: 'function'; result(): Outline | undefined }
  /**
   * An object with methods or promises, such as a dialog's `{ result, close }`. A plain array or object
   * inside it is also a `handle`, whose `members` are empty.
   */
  | { kind: 'handle'; isList?: boolean; members: OutlineMembers }
  /** The result can't be inferred from the method's source. It may still be inferred from how the caller uses it. */
  | { kind: 'unknown'; mayBeFalsy?: boolean };

/**
 * Infers a result's structure from how the caller uses it: `open().result.then(…)` shows that `result` is a
 * promise. Only properties that lead to a promise are included. With `takesMethods`, called methods are
 * included too, except array and string methods.
 */
export const outlineFromUse = (paths: string[][], takesMethods = false): Outline | undefined =>
  outlineOf(new Usage(paths), takesMethods);

function outlineOf(usage: Usage, takesMethods = false): Outline | undefined {
  const { kind, result, methods } = usage;
  if (kind === 'promise') return { kind };
  if (usage.members.has('$promise'))
    return { kind: 'resource', isList: usage.members.has('length') };
  const ofResult = result && outlineOf(result);
  if (ofResult) return { kind: 'function', result: () => ofResult };
  const members: OutlineMembers = new Map();
  for (const [key, inner] of usage.members) {
    const isSpied =
      takesMethods && methods.includes(key) && !(key in [] || key in String.prototype);
    const outline =
      outlineOf(inner) ??
      (isSpied ? ({ kind: 'function', result: () => undefined } as const) : undefined);
    if (outline && key !== CALLED) members.set(key, () => outline);
  }
  return members.size > 0 ? { kind: 'handle', members } : undefined;
}
