// Runs the specs on bundles that Istanbul has instrumented. A file that the bundles lack counts as not covered.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build, transformSync } from 'esbuild';
import coverage from 'istanbul-lib-coverage';
import { createInstrumenter } from 'istanbul-lib-instrument';
import { runKarma } from './karma/runKarma.mjs';
import { runNodeTests } from './runNodeTests.mjs';
import { report } from './runWithResults.mjs';

const LEAST = { statements: 90, branches: 85 };
const FOLDER = '.tmp/srcCoverage';
const BUNDLE = `${FOLDER}/mox.js`;
const COUNTERS = '__srcCoverage__';

const map = coverage.createCoverageMap();
const instrumenter = createInstrumenter({ esModules: true, coverageVariable: COUNTERS });
const instrumented = new Map();
for (const name of readdirSync('src', { recursive: true }).filter((one) => one.endsWith('.ts'))) {
  const file = path.join('src', name);
  const { code } = transformSync(readFileSync(file, 'utf8'), { loader: 'ts' });
  // Its functions go to the browser as text, without counters, so it can't be measured.
  const isMeasured = !file.includes('inBrowser');
  instrumented.set(path.resolve(file), isMeasured ? instrumenter.instrumentSync(code, file) : code);
  if (isMeasured) map.addFileCoverage(instrumenter.lastFileCoverage());
}

// Not enumerable, or the guard of the page would put the counters back.
const banner = `Object.defineProperty(window, '${COUNTERS}', { value: document.createElement.${COUNTERS} ?? {} });
__karma__.complete = ((complete) => (result) => complete({ ...result, coverage: ${COUNTERS} }))(__karma__.complete);`;

// jsdom's methods are Node's functions, so the window of `moxkit check` finds the command's counters on them.
const writeAtExit = `Object.defineProperty(Function.prototype, '${COUNTERS}', { value: (globalThis.${COUNTERS} ??= {}) });
process.on('exit', () => require('node:fs').writeFileSync(
  \`\${__dirname}/node-\${process.pid}.json\`, JSON.stringify(globalThis.${COUNTERS})));`;

const plugin = {
  name: 'instrumented',
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.ts$/ }, (file) => ({ contents: instrumented.get(file.path) })),
};
const bundle = (entry, outfile, js, platform) =>
  build({
    entryPoints: [`src/${entry}.ts`],
    outfile,
    bundle: true,
    sourcemap: true,
    platform,
    external: ['jsdom'],
    banner: { js },
    plugins: [plugin],
  });

rmSync(FOLDER, { recursive: true, force: true });
await bundle('entries/karma-bundle', BUNDLE, banner, 'browser');
await bundle('tools/karma/plugin', `${FOLDER}/karma.cjs`, writeAtExit, 'node');
await bundle('tools/cli/cli', `${FOLDER}/cli.cjs`, writeAtExit, 'node');

const SETTINGS = [
  { MOX_SUITE: 'spec' },
  { MOX_SUITE: 'spec', MOX_DOM: 'jquery', MOX_UI_ROUTER: '0' },
  { MOX_SUITE: 'shared' },
  { MOX_SUITE: 'docs' },
];

const runs = SETTINGS.map((setting, at) => {
  const file = `${FOLDER}/${at}.json`;
  const run = runKarma({ ...setting, MOX_BUNDLE: BUNDLE, MOX_COVERAGE: file });
  map.merge(JSON.parse(readFileSync(file, 'utf8')));
  return run;
});

process.env.MOX_DIST = FOLDER;
runs.push(await runNodeTests('spec/node', /^(init|page|check|baseline)\./));
for (const file of readdirSync(FOLDER).filter((name) => name.startsWith('node-')))
  map.merge(JSON.parse(readFileSync(`${FOLDER}/${file}`, 'utf8')));

const byFile = map.files().map((file) => [file, map.fileCoverageFor(file).toSummary()]);
writeFileSync(`${FOLDER}/summary.json`, JSON.stringify(Object.fromEntries(byFile)));
const summary = map.getCoverageSummary();
for (const [kind, least] of Object.entries(LEAST)) {
  console.log(
    `${summary[kind].pct}% of the ${kind} of src/ are covered. At least ${least}% must be.`,
  );
  if (summary[kind].pct < least) runs.push({ passed: 0, failed: 1 });
}
report(runs);
