import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { licencesOf } from './licencesOf.mjs';

const bundle = (entry, outfile, format, options) =>
  build({
    entryPoints: [`src/entries/${entry}.ts`],
    outfile: `dist/${outfile}`,
    format,
    bundle: true,
    target: 'es2020',
    external: ['angular', 'angular-mocks', '@jest/globals', 'vitest', 'node:*'],
    legalComments: 'none',
    banner: { js: '/*! moxkit, MIT. For the libraries inside, see THIRD-PARTY-LICENSES.txt. */' },
    metafile: true,
    sourcemap: true,
    logLevel: 'warning',
    ...options,
  });

const LARGE = readdirSync('src/core/large').map((file) => file.replace('.ts', ''));

const largePartsApart = {
  name: 'large parts apart',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\/large\// }, ({ path }) => ({ path: `${path}.cjs`, external: true })),
};

/** The libraries' text is most of a map, and no help in reading a failure. */
function trimMap(file) {
  const map = JSON.parse(readFileSync(file, 'utf8'));
  map.sourcesContent = map.sources.map((source, at) =>
    source.includes('node_modules') ? '' : map.sourcesContent[at],
  );
  writeFileSync(file, JSON.stringify(map));
}

rmSync('dist', { recursive: true, force: true });
const builds = await Promise.all([
  bundle('karma-bundle', 'mox.js', 'iife'),
  bundle('karma-bundle', 'mox.min.js', 'iife', {
    minify: true,
    // publint takes acorn's lists of keywords for import statements, unless it also finds these words.
    footer: { js: '"A plain script, with no module.exports.";' },
  }),
  // An app loads this one at each start. Its names stay, so that a stack can be read.
  bundle('backend-bundle', 'mox-backend.js', 'iife', { minifyWhitespace: true }),
  bundle('index', 'index.mjs', 'esm'),
  // karma-typescript can't resolve a main file that ends in .cjs, or parse anything after ES2019.
  bundle('index', 'index.js', 'cjs', { target: 'es2019' }),
  bundle('jestLoader', 'jest.cjs', 'cjs'),
  bundle('jest', 'jestSetUp.cjs', 'cjs', { plugins: [largePartsApart], minifyWhitespace: true }),
  ...LARGE.map((name) =>
    bundle(`../core/large/${name}`, `large/${name}.cjs`, 'cjs', { minify: true }),
  ),
  bundle('vitest', 'vitest.mjs', 'esm', { target: 'es2022' }),
  bundle('karma/plugin', 'karma.cjs', 'cjs', { banner: {} }),
]);
writeFileSync('dist/index.cjs', "module.exports = require('./index.js');\n");
const outputs = builds.flatMap(({ metafile }) => Object.keys(metafile.outputs));
for (const file of outputs.filter((one) => one.endsWith('.map'))) trimMap(file);
const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licencesOf(inputs));

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc], { stdio: 'inherit' });
  // A second copy of the whole API, written out. types/ refers to api.d.ts instead.
  rmSync('dist/types/entries/index.d.ts');
}
