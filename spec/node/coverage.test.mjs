import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { describe, it } from 'node:test';
import { runOnNode, SHARED_CONFIG } from '../../scripts/runOnNode.mjs';

const FOLDER = '.tmp/coverage';
const APP = 'spec/runners/coverage/app.js';

const OPTIONS = {
  jest: [
    '--coverage',
    '--coverageReporters=json',
    `--coverageDirectory=${FOLDER}`,
    `--collectCoverageFrom=${APP}`,
  ],
  vitest: [
    'enabled',
    'provider=istanbul',
    'reporter=json',
    `reportsDirectory=${FOLDER}`,
    `include=${APP}`,
  ].map((one) => `--coverage.${one}`),
};

describe("Istanbul counts the subject's code, and none of a mocked unit's,", () => {
  for (const [runner, options] of Object.entries(OPTIONS)) {
    it(`under ${runner}`, () => {
      rmSync(FOLDER, { recursive: true, force: true });
      const { passed, output } = runOnNode(
        runner,
        [SHARED_CONFIG[runner], 'covering', ...options],
        { stdio: 'pipe' },
      );
      assert.equal(passed, 1, output);

      const [{ f, fnMap, b }] = Object.values(
        JSON.parse(readFileSync(`${FOLDER}/coverage-final.json`, 'utf8')),
      );
      const lines = readFileSync(APP, 'utf8').split('\n');
      const counted = Object.keys(f)
        .filter((id) => f[id] > 0)
        .map((id) => lines[fnMap[id].loc.start.line - 1]);
      assert.deepEqual(
        counted.map((line) => /Till|open/.exec(line)?.[0]),
        ['Till', 'open'],
      );
      assert.deepEqual(Object.values(b), [[0, 0]]);
    });
  }
});
