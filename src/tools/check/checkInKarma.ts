import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { includedPatterns } from '../init/surveyKarmaConfig';
import { callText } from '../inBrowser/callText';
import type { KarmaConfig } from '../karma/KarmaConfig';
import { runInKarma } from '../karma/runInKarma';
import type { PageLoad } from '../page/PageLoad';
import { displayPath } from '../page/readPage';
import { describeBrowserError } from './describeErrors';
import { checkInBrowser, type BrowserResult } from './inBrowser/checkInBrowser';
import { CALL, type CheckJob, type CheckRun } from './CheckRun';

/** An app that only Karma can load, because its config names no page or uses preprocessors. */
export interface KarmaProject {
  file: string;
  config: KarmaConfig;
  load?: PageLoad;
}

/** Loads the app with the project's own Karma and browser, and runs the check instead of the specs. */
export function checkInKarma({ file, config, load }: KarmaProject, job: CheckJob): CheckRun {
  const { basePath } = config;
  const task = {
    isSurvey: false,
    code: `() => { return ${callText(checkInBrowser, job.request)} }`,
  };
  const settings = { accept: job.isAccepting };
  const { errors, warnings, ...rest } = runInKarma<BrowserResult>(
    CALL,
    resolve(file),
    task,
    settings,
  );
  // Karma only warns about a missing file, but `moxkit check` must fail on one.
  const missing = includedPatterns(config).filter(
    (path) => !/[*?{([]|https?:/.test(displayPath(path)) && !existsSync(path),
  );
  return {
    ...rest,
    loadFailures: [
      ...missing.map(
        (path) => `${displayPath(file)} loads ${displayPath(path)}, but there is no such file.`,
      ),
      ...errors.map((one) => describeBrowserError(one, basePath, 'as it loaded')),
    ],
    warnings: [...(load?.warnings() ?? []), ...warnings],
    basePath,
    load,
  };
}
