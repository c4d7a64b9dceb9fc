import type { CommandRequest, CommandResult } from '../../../check/commandApi';
import type { Loaded } from '../../../entries/loadOrder';
import type { BrowserError } from './loadErrors';

export interface BrowserResult {
  /** Undefined if the check threw. `failure` then holds the error's message. */
  result?: CommandResult;
  failure?: string;
  errors: BrowserError[];
  /** The warnings that moxkit logged during the check, such as its advice about a minified bundle. */
  warnings: string[];
}

/** Runs the check with the copy of moxkit that the browser has loaded. */
export function checkInBrowser(request: CommandRequest): BrowserResult {
  const win = window as unknown as Record<symbol, unknown>;
  const errors = win[Symbol.for('moxkit.errors')] as BrowserError[];
  // The string 'moxkit' is split in two on purpose. The Karma plugin recognises moxkit's own bundle by this
  // `Symbol.for` call, and would otherwise mistake this script for that bundle.
  const loaded = win[Symbol.for(['mox', 'kit'].join(''))] as Loaded | undefined;
  const warnings: string[] = [];
  console.warn = (text: unknown) =>
    void (/^moxkit: /.test(String(text)) && warnings.push(String(text).slice('moxkit: '.length)));
  try {
    if (!loaded?.commandApi) throw new Error("moxkit check: AngularJS hasn't loaded.");
    return { result: loaded.commandApi.runChecks(request), errors, warnings };
  } catch (error) {
    return { failure: (error as Error).message, errors, warnings };
  }
}
