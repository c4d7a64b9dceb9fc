import type { EventEmitter } from 'node:events';
import { moxError } from '../../core/errors';
import { messageOf } from '../../core/show';
import { BASELINE_FILE, type BaselineReport } from '../../runner/baseline';
import { callText } from '../inBrowser/callText';
import { generatedScript } from '../karma/addGuards';
import { replaceContent, type KarmaFiles } from '../karma/fileList';
import type { KarmaConfig } from '../karma/KarmaConfig';
import { acceptReports, readBaseline } from './baselineFile';
import { installBaseline } from './inBrowser/installBaseline';

const CALL = 'moxkit';
const EMPTY_REPORT: BaselineReport = { checks: [], units: [] };

interface KarmaBrowser {
  id: string;
}

/**
 * Sends the baseline file in `folder` to the browser on each Karma run, and updates the file under
 * `karma start --accept`.
 */
export function useBaseline(
  { accept = false, moxkitTask }: KarmaConfig & { accept?: unknown },
  folder: string,
  emitter: EventEmitter,
  log: Record<'info' | 'warn', (message: string) => void>,
): void {
  if (typeof accept !== 'boolean')
    throw moxError(
      CALL,
      `--accept takes no value, and got ${String(accept)}. Put it after the config's name.`,
    );
  let isAccepting = accept;
  let lastList: KarmaFiles | undefined;
  const baselineScript = (): string => {
    try {
      return callText(installBaseline, readBaseline(CALL, folder), isAccepting);
    } catch (error) {
      // The error is raised in the browser, so that a broken file fails one run and watch mode keeps going.
      return `__karma__.error(${JSON.stringify(messageOf(error))});`;
    }
  };
  emitter.on('file_list_modified', (list: KarmaFiles) => {
    list.included.unshift(generatedScript(list, 'baseline', baselineScript()));
    lastList = list;
  });
  // `moxkit check` writes the file itself.
  if (!accept || moxkitTask) return;

  const reports = new Map<string, BaselineReport>();
  emitter.on(
    'browser_complete',
    ({ id }: KarmaBrowser, result?: { moxkitReport?: BaselineReport }) =>
      reports.set(id, result?.moxkitReport ?? EMPTY_REPORT),
  );
  emitter.once('run_complete', (_browsers: unknown, results: { exitCode: number }) => {
    // `--accept` applies only to the first run. In watch mode, the runs after it must fail on a new error.
    isAccepting = false;
    const all = [...reports.values()];
    try {
      if (all.every(({ checks, units }) => checks.length + units.length === 0))
        log.warn(
          `${BASELINE_FILE} is left as it was: no mox.checkApp has run to its end on an app that loads.`,
        );
      else log.info(acceptReports(CALL, folder, all));
    } catch (error) {
      log.warn(messageOf(error));
      results.exitCode = 1;
    }
    if (lastList) replaceContent(generatedScript(lastList, 'baseline', ''), baselineScript());
  });
}
