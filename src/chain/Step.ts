import { moxError, requireName } from '../core/errors';
import type { Injector } from '../core/types';
import type { Plan } from './Plan';

/** The effect of one call in a chain, such as `.mockServices('Api')`. */
export interface Step {
  addTo(plan: Plan): void;
  /** Applies the step to an existing injector. This is missing if the step works only before the injector is made. */
  applyTo?(injector: Injector): void;
}

/** The arguments of a call such as `keep('A', ['B', 'C'])`: names, or arrays of names. */
export type Names = (string | readonly string[])[];

export function requireSome<T>(call: string, items: T[], what: string): T[] {
  if (items.length === 0) throw moxError(call, `it was given nothing. Pass ${what}.`);
  return items;
}

export const nameList = (call: string, names: Names, what: string): string[] =>
  requireSome(call, names.flat(), what).map((name) => requireName(call, name, what));
