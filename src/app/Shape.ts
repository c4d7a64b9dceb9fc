import { isFunction } from '../core/objects';
import type { Source } from './source/Source';
import type { ClassNode, FunctionNode } from './source/syntax';

/** All the values that an expression may have. */
export type Shapes = Shape[];
export type Members = Map<string, () => Shapes>;
export type Arguments = (() => Shapes)[];

/** The context in which a function's source is analysed: the arguments and `this` of one call of that function. */
export interface Frame {
  source: Source;
  fn?: FunctionNode;
  args: Arguments;
  self: () => Shapes;
  /** The frame of the function that encloses this one. */
  outer?: Frame;
  /** The prototype on which the called method is defined. A `super` lookup starts at its parent. */
  home?: object;
}

/** A value that exists at run time, as opposed to one that is inferred from source code. */
export interface Real {
  kind: 'real';
  value: unknown;
  service?: string;
  /** The object that has this value as a property. */
  holder?: Real;
}

/**
 * A description of a value, inferred by reading the app's source. `isLate` marks a value that exists only
 * after some method has been called, such as a `user` that `login()` assigns.
 */
export type Shape = { isLate?: boolean } & (
  | /** `nothing` is null or undefined, `flag` a boolean, and `data` any other non-promise. A literal has a `value`. */
    { kind: 'nothing' | 'flag' | 'text' | 'number' | 'data'; value?: unknown }
    /**
     * A value from code whose source isn't available. `isAsync` says that it may be a promise, because that
     * code was given something like `$q`.
     */
  | { kind: 'unknown'; isAsync?: boolean }
  /** `isPlain` marks a promise from `$q`, which lacks the `success` method of a promise from `$http`. */
  | { kind: 'promise'; isPlain?: boolean; isList?: boolean; members?: Members }
  /** What an action of a `$resource` returns. */
  | { kind: 'resource'; isList: boolean }
  | { kind: 'object' | 'list'; members: Members }
  | { kind: 'function'; fn: FunctionNode | ClassNode; frame: Frame }
  /** A function of AngularJS or of a library, whose result is known. */
  | { kind: 'known'; call(args: Arguments, self: Shapes): Shapes; member?(key: string): Shapes }
  | Real
);

export const NOTHING: Shapes = [{ kind: 'nothing' }];
export const DATA: Shapes = [{ kind: 'data' }];
export const FLAG: Shapes = [{ kind: 'flag' }];
export const UNKNOWN: Shapes = [{ kind: 'unknown' }];
export const PROMISE: Shapes = [{ kind: 'promise' }];
export const PLAIN_PROMISE: Shapes = [{ kind: 'promise', isPlain: true }];

export const returning = (result: Shapes, member?: (key: string) => Shapes): Shapes => [
  { kind: 'known', call: () => result, member },
];

export const objectWith = (members: Record<string, Shapes>): Shapes => [
  {
    kind: 'object',
    members: new Map(Object.entries(members).map(([key, all]) => [key, () => all])),
  },
];

/**
 * Describes several methods that all return `result()`, or `this` if `result` is omitted. `names` is a
 * space-separated list, such as `'show hide'`.
 */
export const methodsGiving = (names: string, result?: () => Shapes): Record<string, Shapes> =>
  Object.fromEntries(
    names
      .split(/\s+/)
      .map((name) => [name, [{ kind: 'known', call: (_args, self) => result?.() ?? self }]]),
  );

export const hasKind = (shapes: Shapes, ...kinds: Shape['kind'][]): boolean =>
  shapes.some(({ kind }) => kinds.includes(kind));

export const isCallable = (shape: Shape): boolean =>
  shape.kind === 'real' ? isFunction(shape.value) : hasKind([shape], 'function', 'known');

export const membersIn = (shapes: Shapes | undefined, key: string): Shapes =>
  (shapes ?? []).flatMap((shape) => ('members' in shape && shape.members?.get(key)?.()) || []);

/** Adds the members of all the other `parts` to a copy of the first, like `Object.assign`. */
export function merged(parts: Shapes): Shapes {
  const [target] = parts;
  if (target?.kind !== 'object' && target?.kind !== 'promise') return parts.slice(0, 1);
  const members = parts.flatMap((shape) => ('members' in shape ? [...(shape.members ?? [])] : []));
  return [{ ...target, members: new Map(members) }];
}
