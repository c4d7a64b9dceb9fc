export type OutlineMembers = Map<string, () => Outline | undefined>;

/** What a stand-in needs to know of a real result. Data has no outline: it would have to be made up. */
export type Outline =
  | { kind: 'promise'; members?: OutlineMembers }
  | { kind: 'resource'; isList: boolean }
  /** The object that the method was called on, as a builder returns it. */
  | { kind: 'self' }
  | { kind: 'service'; name: string }
  | { kind: 'function'; resultOf(args: unknown[]): Outline | undefined }
  /** An object with methods or promises; inside one, also an empty list or object. */
  | { kind: 'handle'; isList?: boolean; members: OutlineMembers };
