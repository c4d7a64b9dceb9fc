import type { MissingValues } from './findMissingValues';

export const CALL = 'moxkit init';

/** What `moxkit init` found out about an app, from either its page or its Karma config. */
export interface Survey {
  /** The path of the page or the Karma config, relative to the current folder. */
  source: string;
  modules: string[];
  /** The entries of `modules` that are third-party libraries. */
  libraries: string[];
  /**
   * The templates' folder, relative to Karma's `basePath`. It is set only if the generated spec must pass it
   * to `mox.configure`.
   */
  templateRoot?: string;
  /** The full version, such as `1.6.10`. */
  angularVersion: string;
  missingValues: MissingValues;
  /** Whether the page has an inline script with server-side tags, such as `var user = <%= user %>`. */
  hasServerScript: boolean;
  /** Messages to print for the user. */
  notes: string[];
  /** The npm packages that the generated config needs, with their versions. */
  packages: Record<string, string>;
  /** Returns the text of a Karma config that runs the specs matching the glob `specs`. */
  configFor(specs: string): string;
}

/** The command-line options of `moxkit init`. */
export interface InitOptions {
  roots: string[];
  modules: string[];
}
