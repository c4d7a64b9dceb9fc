// Runs the specs on a bundle that Istanbul has instrumented. A file that the bundle lacks counts as not covered.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build, transformSync } from 'esbuild';
import coverage from 'istanbul-lib-coverage';
import { createInstrumenter } from 'istanbul-lib-instrument';
import { runKarma } from './karma/runKarma.mjs';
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
  instrumented.set(path.resolve(file), instrumenter.instrumentSync(code, file));
  map.addFileCoverage(instrumenter.lastFileCoverage());
}

// Not enumerable, or the guard of the page would put the counters back.
const banner = `Object.defineProperty(window, '${COUNTERS}', { value: {} });
__karma__.complete = ((complete) => (result) => complete({ ...result, coverage: ${COUNTERS} }))(__karma__.complete);`;

await build({
  entryPoints: ['src/entries/karma-bundle.ts'],
  outfile: BUNDLE,
  bundle: true,
  banner: { js: banner },
  plugins: [
    {
      name: 'instrumented',
      setup: ({ onLoad }) =>
        onLoad({ filter: /\.ts$/ }, (file) => ({ contents: instrumented.get(file.path) })),
    },
  ],
});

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
