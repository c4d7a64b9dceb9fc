import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { it } from 'node:test';
import { buildSync } from 'esbuild';

// The summary is no part of the API, so it gets a bundle of its own.
const outfile = `${process.cwd()}/.tmp/summarise.cjs`;
buildSync({
  entryPoints: ['src/tools/summary/summarise.ts'],
  bundle: true,
  format: 'cjs',
  outfile,
});
const { summarise } = createRequire(import.meta.url)(outfile);

const framesShown = (...frames) =>
  summarise([
    { suite: ['cart'], description: 'adds', errors: [['Error: No.', ...frames].join('\n')] },
  ])
    .map((line) => line.trim())
    .filter((line) => frames.some((frame) => frame.trim() === line));

it("keeps a spec's own frame, as Chrome and as Firefox write it", () => {
  for (const frame of ['    at UserContext.<anonymous> (spec/cart.js:3:9)', '@spec/cart.js:3:9'])
    assert.deepEqual(framesShown(frame), [frame.trim()]);
});

it("leaves out the browser's and the libraries' frames", () => {
  const frames = [
    '    at Array.forEach (<anonymous>)',
    '    at <anonymous>:1:1',
    '    at <Jasmine>',
    '    at Object.<anonymous> (node_modules/a/a.js:1:1)',
  ];
  assert.deepEqual(framesShown(...frames), []);
});
