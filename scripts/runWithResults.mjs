import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

/**
 * Runs a test runner that writes its results to a file, and returns its specs and their count.
 * `command(file)` gives Node's arguments and options; `toSpecs` reads the file's JSON.
 */
export function runWithResults(command, toSpecs = (specs) => specs) {
  const folder = mkdtempSync(path.join(tmpdir(), 'moxkit-'));
  const file = path.join(folder, 'results.json');
  const { args, ...options } = command(file);
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    ...options,
  });
  const specs = existsSync(file) ? toSpecs(JSON.parse(readFileSync(file, 'utf8'))) : [];
  rmSync(folder, { recursive: true });

  const ran = specs.filter((spec) => !spec.skipped);
  const passed = ran.filter((spec) => spec.success).length;
  // A run can fail with no failed spec: an error at load, or a browser that doesn't start.
  const failed = Math.max(ran.length - passed, status === 0 ? 0 : 1);
  return { specs, passed, failed, output: `${stdout ?? ''}${stderr ?? ''}` };
}

/** Prints the closing line of several runs, and sets the exit code. */
export function report(runs) {
  const sum = (key) => runs.reduce((total, run) => total + run[key], 0);
  console.log(`\n${sum('passed')} passed, ${sum('failed')} failed`);
  process.exitCode = sum('failed') > 0 || sum('passed') === 0 ? 1 : 0;
}
