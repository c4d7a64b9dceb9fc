import { CHAINING } from './Flow';
import { CALLED } from './uses';

export type OutlineMembers = Map<string, () => Outline | undefined>;

/** What a stand-in needs to know of a real result. Data has no outline: it would have to be made up. */
export type Outline =
  | { kind: 'promise'; members?: OutlineMembers }
  | { kind: 'resource'; isList: boolean }
  /** The object that the method was called on, as a builder returns it. */
  | { kind: 'self' }
  | { kind: 'service'; name: string }
  | { kind: 'function'; result(): Outline | undefined }
  /** An object with methods or promises; inside one, also an empty list or object. */
  | { kind: 'handle'; isList?: boolean; members: OutlineMembers }
  /** The method's text doesn't tell, but its caller may. */
  | { kind: 'unknown'; mayBeFalsy?: boolean };

/**
 * What a caller must have been given, if it applies these paths of keys to it. A path counts if it
 * ends in a promise or, with `takesMethods`, if it calls a method that no list or text has.
 */
export function outlineFromUse(paths: string[][], takesMethods = false): Outline | undefined {
  const isChained = ([key = '', next]: string[]): boolean =>
    [...CHAINING, 'success'].includes(key) && next === CALLED;
  if (paths.length === 0) return undefined;
  if (paths.some(isChained)) return { kind: 'promise' };
  const keys = new Set(paths.flatMap((path) => path.slice(0, 1)));
  if (keys.has('$promise')) return { kind: 'resource', isList: keys.has('length') };
  const outlineAt = (key: string): Outline | undefined =>
    outlineFromUse(paths.filter(([first]) => first === key).map((path) => path.slice(1)));
  const isMethod = (key: string): boolean =>
    !(key in [] || key in String.prototype) &&
    paths.some((path) => path[0] === key && path[1] === CALLED);
  const memberAt = (key: string): Outline | undefined =>
    outlineAt(key) ??
    (takesMethods && isMethod(key) ? { kind: 'function', result: () => undefined } : undefined);
  if (outlineAt(CALLED)) return { kind: 'function', result: () => outlineAt(CALLED) };
  const members = new Map([...keys].filter(memberAt).map((key) => [key, () => memberAt(key)]));
  return members.size > 0 ? { kind: 'handle', members } : undefined;
}
