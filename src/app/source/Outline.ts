import { Usage } from './Usage';
import { CALLED } from './uses';

export type OutlineMembers = Map<string, () => Outline | undefined>;

/**
 * The structure that a stand-in copies from a real result. Plain data has none, because it would have to be
 * invented.
 */
export type Outline =
  | { kind: 'promise'; isPlain?: boolean; members?: OutlineMembers }
  | { kind: 'resource'; isList: boolean }
  /** The object that the method was called on, as a builder returns it. */
  | { kind: 'self' }
  | { kind: 'service'; name: string }
  | { kind: 'function'; result(): Outline | undefined }
  /** An object with methods or promises; inside one, also an empty list or object. */
  | { kind: 'handle'; isList?: boolean; members: OutlineMembers }
  /** The method's source doesn't show its result, but the calling code may. */
  | { kind: 'unknown'; mayBeFalsy?: boolean };

/**
 * Infers a result's structure from how its caller uses it. A member counts if it leads to a promise. With
 * `takesMethods`, so does a method that arrays and strings lack.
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
