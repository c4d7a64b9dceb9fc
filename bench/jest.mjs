// What moxkit's set-up file adds to a Jest run, in a project that has it installed.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { median } from './compare.mjs';

const FILES = 30;
const ROUNDS = 5;

const SPEC = `angular.module('app', []).factory('load', ($http) => () => $http.get('/a'));
it('loads', () => {
  angular.mock.module('app');
  angular.mock.inject((load, $httpBackend) => {
    $httpBackend.expectGET('/a').respond(204);
    load();
    $httpBackend.flush();
  });
});`;

function createProject() {
  const folder = mkdtempSync(path.join(tmpdir(), 'moxkit-'));
  const write = (file, text) => writeFileSync(path.join(folder, file), text);
  mkdirSync(path.join(folder, 'node_modules'));
  for (const part of ['dist', 'package.json'])
    cpSync(part, path.join(folder, 'node_modules/moxkit', part), { recursive: true });
  for (const name of ['angular', 'angular-mocks', 'jest-environment-jsdom'])
    symlinkSync(path.resolve('node_modules', name), path.join(folder, 'node_modules', name));
  write('package.json', '{}');
  write('plain.js', "require('angular'); window.mocha = true; require('angular-mocks');");
  for (let at = 0; at < FILES; at++) write(`${at}.test.js`, SPEC);
  return folder;
}

/** The median milliseconds of a whole run, with moxkit and with plain angular-mocks. They take turns. */
export function compareInJest() {
  const cwd = createProject();
  const time = (setUp) => {
    const start = performance.now();
    const args = [
      path.resolve('node_modules/jest/bin/jest.js'),
      '--runInBand',
      '--env=jsdom',
      `--setupFilesAfterEnv=${setUp}`,
    ];
    execFileSync(process.execPath, args, { cwd, stdio: 'pipe' });
    return performance.now() - start;
  };
  try {
    // The first round fills Jest's cache.
    const rounds = Array.from({ length: ROUNDS + 1 }, () =>
      ['moxkit/jest', './plain.js'].map(time),
    ).slice(1);
    return [0, 1].map((side) => median(rounds.map((round) => round[side])));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
