import type { Member } from '../app/members';
import type { Callable } from '../core/objects';

/** The object that has a method, and the mock of that object. */
export interface Owner {
  mock: object;
  real: object;
  key: string;
}

/** How one kind of mock treats data members and calls that have no result. */
export interface MockStyle {
  createSpy(label: string, original: Callable): Callable;
  membersOf(real: object): Member[];
  /** Gives `mock` a member of `real` that is no method. */
  addData(mock: object, real: object, member: Member, label: string): void;
  /** Whether a `$resource` action with no result behaves like a real one whose request never ends. */
  leavesActionsPending?: boolean;
  /** Returns the fake that a spy runs while the spec has given it no result. */
  defaultResult?(real: Callable, label: string, owner?: Owner): Callable | undefined;
  /** Gives an instance of a mocked class the members that the real constructor would have assigned. */
  completeInstance?(instance: object, real: Callable, label: string, args: unknown[]): void;
}
