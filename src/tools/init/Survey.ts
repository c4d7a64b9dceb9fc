import type { Lacks } from './findLacks';

export const CALL = 'moxkit init';

/** What `init` has learnt of an app, whichever way it loads. */
export interface Survey {
  /** The page or the Karma config, as the user would type it. */
  source: string;
  modules: string[];
  /** The modules among those that are libraries. */
  libraries: string[];
  /** The folder of the templates, relative to Karma's `basePath`, if the first spec must name it. */
  templateRoot?: string;
  /** The version, such as `1.6.10`. */
  angularVersion: string;
  lacks: Lacks;
  /** Whether the page has a script that the server must fill in. */
  hasServerScript: boolean;
  /** The lines to print. */
  notes: string[];
  /** The packages that it needs, each with its version. */
  packages: Record<string, string>;
  /** The text of the Karma config that runs these specs. */
  configFor(specs: string): string;
}

/** The command's arguments. */
export interface InitOptions {
  roots: string[];
  modules: string[];
}
