import type { Member } from '../app/members';
import type { Callable } from '../core/objects';

/** Identifies a method that is being mocked: it is `real[key]`, and its spy is `mock[key]`. */
export interface Owner {
  mock: object;
  real: object;
  key: string;
}

/** The options for building a mock: how to copy data properties, and what a spy returns by default. */
export interface MockStyle {
  createSpy(label: string, original: Callable): Callable;
  membersOf(real: object): Member[];
  /** Adds one of the data properties of `real` to `mock`. */
  addData(mock: object, real: object, member: Member, label: string): void;
  /** If true, a `$resource` action that the spec has given no result behaves as if its request were pending forever. */
  leavesActionsPending?: boolean;
  /** Returns the spy's default implementation, which is used until the spec sets a result. */
  defaultResult?(real: Callable, label: string, owner?: Owner): Callable | undefined;
  /** Gives an instance of a mocked class the members that the real constructor would have assigned. */
  completeInstance?(instance: object, real: Callable, label: string, args: unknown[]): void;
}
