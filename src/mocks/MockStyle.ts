import type { Callable } from '../core/objects';
import type { Member } from '../app/members';

/** What sets one family of mocks apart from another. */
export interface MockStyle {
  createSpy(label: string, original: Callable): Callable;
  /** Gives `mock` a member of `real` that is no method. */
  addData(mock: object, real: object, member: Member, label: string): void;
  /** Whether a `$resource` action gives a list. With this, an action answers as a real one does. */
  isListAction?(resource: Callable, action: string): boolean;
}
