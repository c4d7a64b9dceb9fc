import type { CommandRequest } from '../../check/commandApi';
import type { Baseline } from '../../runner/baseline';
import type { PageLoad } from '../page/PageLoad';
import type { BrowserResult } from './inBrowser/checkInBrowser';

export const CALL = 'moxkit check';

/** What jsdom or Karma needs in order to check an app. */
export interface CheckJob {
  request: CommandRequest;
  baseline: Baseline;
  isAccepting: boolean;
}

/** The outcome of loading and checking an app, in jsdom or through Karma. */
export interface CheckRun extends Omit<BrowserResult, 'errors'> {
  /** One message for each script that is missing or threw while loading. */
  loadFailures: string[];
  /** The folder that the findings' paths are relative to. */
  basePath: string;
  load?: PageLoad;
}
