import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { DIST, folderWith } from './scratch.mjs';

/** Runs `moxkit` in a new folder with these files. One that is undefined is left out. */
export function runCommand(files, args = ['init'], variables = {}) {
  const cwd = folderWith(
    Object.fromEntries(Object.entries(files).filter(([, text]) => text !== undefined)),
  );
  const list = () => readdirSync(cwd, { recursive: true });
  const node = (...all) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, all, {
      cwd,
      encoding: 'utf8',
      env: { ...process.env, ...variables },
    });
    return { status, output: stdout + stderr };
  };
  const before = list();
  const { status, output } = node(`${DIST}/cli.cjs`, ...args);
  return {
    status,
    output,
    added: list()
      .filter((file) => !before.includes(file) && /\./.test(file))
      .sort(),
    read: (file) => readFileSync(path.join(cwd, file), 'utf8'),
    /** The output of the Karma command that it has printed. It needs the files of `INSTALLED`. */
    runKarma: () =>
      node(
        path.resolve('node_modules/karma/bin/karma'),
        .../npx karma (.*)/.exec(output)[1].split(' '),
        '--no-colors',
      ).output,
  };
}

const leadTo = (file) => `module.exports = require(${JSON.stringify(path.resolve(file))});`;

/** Files that lead from a project's `node_modules` to the checkout's packages. */
export const INSTALLED = {
  'node_modules/moxkit/karma.js': leadTo(`${DIST}/karma.cjs`),
  ...Object.fromEntries(
    ['karma-jasmine', 'karma-firefox-launcher', 'karma-chrome-launcher'].map((name) => [
      `node_modules/${name}/index.js`,
      leadTo(`node_modules/${name}`),
    ]),
  ),
};
