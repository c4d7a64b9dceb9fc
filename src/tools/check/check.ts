import { dirname, resolve } from 'node:path';
import type { CommandRequest } from '../../check/commandApi';
import { BASELINE_FILE } from '../../runner/baseline';
import { acceptReports, readBaseline } from '../baseline/baselineFile';
import { isScriptFile } from '../init/chooseSource';
import { FORMATS, type Format } from '../report/formats';
import { checkInJsdom } from './checkInJsdom';
import { checkInKarma } from './checkInKarma';
import { chooseProject } from './chooseProject';
import { placeOnDisk } from './placeOnDisk';
import { CALL, type CheckRun } from './CheckRun';

export const EXIT = { passed: 0, failed: 1, couldNotRun: 2 };

/** The command-line options of `moxkit check`. */
export interface CheckFlags extends CommandRequest {
  roots: string[];
  format: Format;
  isAccepting: boolean;
}

/** Lists the load problems, such as a missing script, that make the findings unreliable. */
function obstaclesOf({ loadFailures: unloaded, failure, result, load }: CheckRun): string[] {
  const isLeftOut =
    !!load && load.withStatus('foreign').length + load.withStatus('template').length > 0;
  return [
    ...unloaded.map((line) => `${CALL}: ${line}`),
    ...(failure === undefined ? [] : [failure]),
    ...(isLeftOut && result?.isComplete === false
      ? [`${CALL}: a module is missing, and a script that is left out may define it.`]
      : []),
  ];
}

/** Checks an app and prints the findings. Returns the exit code. */
export async function check(source: string | undefined, flags: CheckFlags): Promise<number> {
  const { roots, format, isAccepting, ...request } = flags;
  const project = await chooseProject(source, roots);
  const isInKarma = 'config' in project;
  // If `source` is a Karma config, the baseline file is in the config's folder, where the Karma plugin expects
  // it.
  const folder = resolve(source !== undefined && isScriptFile(source) ? dirname(source) : '.');
  const job = { request, isAccepting, baseline: readBaseline(CALL, folder) };
  const run = isInKarma ? checkInKarma(project, job) : await checkInJsdom(project, job);
  const { result } = run;
  const obstacles = obstaclesOf(run);

  for (const warning of new Set([...(project.notes ?? []), ...run.warnings]))
    console.error(`${CALL}: warning: ${warning}`);
  for (const obstacle of obstacles) console.error(obstacle);
  if (isAccepting)
    console.error(
      obstacles.length === 0 && result?.isComplete && result.report
        ? acceptReports(CALL, folder, [result.report])
        : `${CALL}: ${BASELINE_FILE} is left as it was, since the app wasn't checked in full.`,
    );
  // With `--accept`, errors go into the baseline file instead of `result.findings`. After a load problem the
  // file isn't written either, so printing the findings would wrongly suggest that there are no errors.
  const isMisleading = isAccepting && obstacles.length > 0;
  if (result && !isMisleading) {
    const findings = placeOnDisk(result.findings, run);
    console.log(FORMATS[format]({ findings, accepted: result.accepted, obstacles }));
  }
  if (obstacles.length > 0) return EXIT.couldNotRun;
  return result?.fails ? EXIT.failed : EXIT.passed;
}
