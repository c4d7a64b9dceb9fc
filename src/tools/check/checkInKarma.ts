import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { includedPatterns } from '../init/surveyKarmaConfig';
import { callText } from '../inPage/callText';
import type { KarmaConfig } from '../karma/KarmaConfig';
import { runInKarma } from '../karma/runInKarma';
import type { PageLoad } from '../page/PageLoad';
import { shown } from '../page/readPage';
import { describePageError } from './describeErrors';
import { checkInPage, type PageResult } from './inPage/checkInPage';
import { CALL, type Job, type CheckRun } from './CheckRun';

/** An app that only Karma can load, because its config names no page or uses preprocessors. */
export interface KarmaProject {
  file: string;
  config: KarmaConfig;
  load?: PageLoad;
}

/** Loads the app with the project's own Karma and browser, and runs the check instead of the specs. */
export function checkInKarma({ file, config, load }: KarmaProject, job: Job): CheckRun {
  const { basePath } = config;
  const task = { isSurvey: false, code: `() => { return ${callText(checkInPage, job.request)} }` };
  const settings = { accept: job.isAccepting };
  const { errors, warnings, ...rest } = runInKarma<PageResult>(CALL, resolve(file), task, settings);
  // Karma only warns about a missing file, but `moxkit check` must fail on one.
  const missing = includedPatterns(config).filter(
    (path) => !/[*?{([]|https?:/.test(shown(path)) && !existsSync(path),
  );
  return {
    ...rest,
    unloaded: [
      ...missing.map((path) => `${shown(file)} loads ${shown(path)}, but there is no such file.`),
      ...errors.map((one) => describePageError(one, basePath, 'as it loaded')),
    ],
    warnings: [...(load?.warnings() ?? []), ...warnings],
    basePath,
    load,
  };
}
