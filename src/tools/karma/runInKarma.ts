import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { moxError } from '../../core/errors';
import { displayPath } from '../page/readPage';
import { findInProject } from './addLibraries';
import type { KarmaTask } from './KarmaConfig';

const TIMEOUT_MINUTES = 10;
const LINES_SHOWN = 25;

/** The Karma settings for a single run with little output. The server listens on loopback only. */
const SINGLE_RUN_SETTINGS = {
  singleRun: true,
  autoWatch: false,
  reporters: ['dots'],
  logLevel: 'WARN',
  hostname: '127.0.0.1',
  listenAddress: '127.0.0.1',
  browserNoActivityTimeout: TIMEOUT_MINUTES * 60_000,
  pingTimeout: TIMEOUT_MINUTES * 60_000,
};

/**
 * Starts the project's own Karma with the config `base`, and runs the task's function in the
 * browser instead of the specs. Returns that function's result.
 */
export function runInKarma<Result>(
  call: string,
  base: string,
  task: Omit<KarmaTask, 'resultFile'>,
  settings: object = {},
): Result {
  const folder = resolve('.');
  const karma = findInProject(folder, 'karma/bin/karma');
  if (!karma)
    throw moxError(
      call,
      `${displayPath(base)} needs Karma, which is not installed.`,
      "Install the project's packages, and try again.",
    );
  const scratch = mkdtempSync(join(tmpdir(), 'moxkit-'));
  try {
    const [configFile, resultFile] = [join(scratch, 'karma.conf.cjs'), join(scratch, 'result')];
    const args = [
      { folder, base },
      { ...SINGLE_RUN_SETTINGS, ...settings, moxkitTask: { ...task, resultFile } },
    ];
    writeFileSync(
      configFile,
      `module.exports = (config) => require(${JSON.stringify(join(__dirname, 'karma.cjs'))}).extendConfig(config, ...${JSON.stringify(args)});`,
    );
    const { stdout, stderr } = spawnSync(process.execPath, [karma, 'start', configFile], {
      encoding: 'utf8',
      maxBuffer: Infinity,
      timeout: TIMEOUT_MINUTES * 60_000,
    });
    if (!existsSync(resultFile))
      throw moxError(
        call,
        `Karma couldn't load the app with ${displayPath(base)}. It ended with:`,
        ...stripVTControlCharacters(stdout + stderr)
          .trim()
          .split('\n')
          .slice(-LINES_SHOWN)
          .map((line) => `  ${line}`),
      );
    const { result = 'null', failure } = JSON.parse(readFileSync(resultFile, 'utf8')) as Record<
      string,
      string | undefined
    >;
    if (failure !== undefined) throw moxError(call, failure);
    return JSON.parse(result) as Result;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
