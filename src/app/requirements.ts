import type { IDirective } from 'angular';

/** One controller that a directive requires. */
export interface Requirement {
  /** The index or key of this entry in the directive's `require`. */
  key: string;
  name: string;
  /** The `^` and `?` before the name. */
  prefix: string;
}

export function requirementsOf({ require }: IDirective): Requirement[] {
  const entries = Object.entries(typeof require === 'string' ? [require] : (require ?? {}));
  return entries.map(([key, text]) => {
    const [, prefix = '', name] = /^([\^?]*)(.*)$/.exec(String(text)) ?? [];
    // `{ form: '^' }` is short for `{ form: '^form' }`.
    return { key, name: name || key, prefix };
  });
}
