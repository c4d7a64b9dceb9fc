import type { Source } from './Source';
import type { FunctionNode } from './syntax';

/** All that an expression may give. */
export type Shapes = Shape[];
export type Members = Map<string, () => Shapes>;

/** One call of a function, as far as its text tells. */
export interface Frame {
  source: Source;
  fn?: FunctionNode;
  args: (() => Shapes)[];
  self: () => Shapes;
  /** The frames of the functions that it is written in. */
  outer?: Frame;
}

export type Shape =
  /** `nothing` is null or undefined; `flag` is an answer to a question; `data` is all else. */
  | { kind: 'nothing' | 'list' | 'text' | 'number' | 'data' }
  | { kind: 'flag'; value?: boolean }
  /** From code that is out of sight. `isAsync` says that it was handed the means to a promise. */
  | { kind: 'unseen'; isAsync?: boolean }
  | { kind: 'promise'; isList?: boolean; members?: Members }
  /** What an action of a `$resource` returns. */
  | { kind: 'resource'; isList: boolean }
  | { kind: 'object'; members: Members }
  | { kind: 'function'; fn: FunctionNode; frame: Frame }
  /** A function of AngularJS or of a library, whose result is known. */
  | { kind: 'known'; call(args: Frame['args']): Shapes; member?(key: string): Shapes }
  /** An object or a function that was built in the sandbox, by the service named. */
  | { kind: 'real'; value: object; service?: string };

export const NOTHING: Shapes = [{ kind: 'nothing' }];
export const DATA: Shapes = [{ kind: 'data' }];
export const FLAG: Shapes = [{ kind: 'flag' }];
export const UNSEEN: Shapes = [{ kind: 'unseen' }];
export const PROMISE: Shapes = [{ kind: 'promise' }];

export const returning = (result: Shapes, member?: (key: string) => Shapes): Shapes => [
  { kind: 'known', call: () => result, member },
];

export const objectWith = (members: Record<string, Shapes>): Shapes => [
  {
    kind: 'object',
    members: new Map(Object.entries(members).map(([key, all]) => [key, () => all])),
  },
];

export const hasKind = (shapes: Shapes, ...kinds: Shape['kind'][]): boolean =>
  shapes.some(({ kind }) => kinds.includes(kind));
