import { moxError, requireName } from '../core/errors';
import type { Injector } from '../core/types';
import type { Plan } from './Plan';

/** What one call of a verb does. */
export interface Step {
  addTo(plan: Plan): void;
  /** Applies a verb that also works after the injector is made. */
  applyTo?(injector: Injector): void;
}

/** A verb's arguments, each of which is a name or an array of names. */
export type Names = (string | readonly string[])[];

export function requireSome<T>(call: string, items: T[], what: string): T[] {
  if (items.length === 0) throw moxError(call, `it was given nothing. Pass ${what}.`);
  return items;
}

export const nameList = (call: string, names: Names, what: string): string[] =>
  requireSome(call, names.flat(), what).map((name) => requireName(call, name, what));
