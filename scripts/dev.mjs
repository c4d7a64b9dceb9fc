import { spawn } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import chokidar from 'chokidar';
import debounce from 'lodash-es/debounce.js';

// Rebuilds on each save, and reruns the specs of one folder or file.

const KARMA = createRequire(import.meta.url).resolve('karma/bin/karma');
const [given] = process.argv.slice(2);
const target = path.relative('.', given ?? '').replaceAll(path.sep, '/');

const isForNode = target.endsWith('.test.mjs');
const isFolder = existsSync(target) && statSync(target).isDirectory();
const isForKarma =
  !/^spec\/(node|package|compat)\b/.test(target) && (isFolder || target.endsWith('.spec.ts'));
if (!target.startsWith('spec/') || !existsSync(target) || !(isForNode || isForKarma)) {
  const cause = given
    ? `${given} is no spec file, and no folder of Karma specs`
    : 'it needs a folder or a file of specs';
  console.error(`npm run dev: ${cause}. Name one, as in: npm run dev -- spec/check/rules`);
  process.exit(1);
}

const env = { ...process.env, MOX_SPECS: isFolder ? `${target}/**/*.spec.ts` : target };
const succeeds = (...args) =>
  new Promise((done) =>
    spawn(process.execPath, args, { stdio: 'inherit', env }).on('close', (code) =>
      done(code === 0),
    ),
  );

async function buildAndTest() {
  const passed =
    (await succeeds('scripts/build.mjs', '--no-types')) &&
    (await (isForNode ? succeeds('--test', target) : succeeds(KARMA, 'start')));
  console.log(`\n${target} ${passed ? 'passed' : 'failed'}. Save a file to run it again.\n`);
}

// A save during a run queues one more run, because the build would delete the bundle under test.
let lastRun = buildAndTest();
let isQueued = false;
const queueRun = debounce(() => {
  if (isQueued) return;
  isQueued = true;
  lastRun = lastRun.then(() => {
    isQueued = false;
    return buildAndTest();
  });
}, 200);

// Node's own recursive watch loses a file on Linux once an editor has saved it by renaming.
chokidar
  .watch(['src', 'spec/support', isFolder ? target : path.dirname(target)], { ignoreInitial: true })
  .on('all', queueRun);
