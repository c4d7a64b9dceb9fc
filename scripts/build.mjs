import { execFileSync } from 'node:child_process';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';
import { licencesOf } from './licencesOf.mjs';
import { pruneTypes } from './pruneTypes.mjs';
import { trimMap } from './trimMap.mjs';

const BANNER = '/*! moxkit, MIT. For the libraries inside, see THIRD-PARTY-LICENSES.txt. */';

const bundle = (entry, outfile, format, options) =>
  build({
    entryPoints: [`src/entries/${entry}.ts`],
    outfile: `dist/${outfile}`,
    format,
    bundle: true,
    target: 'es2020',
    external: ['angular', 'angular-mocks', '@jest/globals', 'vitest', 'node:*'],
    legalComments: 'none',
    banner: { js: BANNER },
    metafile: true,
    sourcemap: true,
    logLevel: 'warning',
    ...options,
  });

const LARGE = readdirSync('src/core/large').map((file) => file.replace('.ts', ''));

const resolvingLarge = (name, resolve) => ({
  name,
  setup: ({ onResolve }) => onResolve({ filter: /^\.\/large\// }, resolve),
});

/** For a CommonJS build, which can require them when they are first used. */
const largePartsApart = resolvingLarge('large parts apart', (file) => ({
  path: `${file.path}.js`,
  external: true,
}));

/** For the others, which hold them minified. */
const largePartsInside = resolvingLarge('large parts inside', (file) => ({
  path: path.resolve('dist', `${file.path}.js`),
}));

const script = (entry, outfile, options) =>
  bundle(entry, outfile, 'iife', {
    plugins: [largePartsInside],
    ...options,
  });

const commonJs = (entry, outfile, options) =>
  bundle(entry, outfile, 'cjs', { plugins: [largePartsApart], ...options });

// karma-typescript can't resolve a main file that ends in .cjs, or parse anything after ES2019.
const FOR_KARMA_TYPESCRIPT = { target: 'es2019' };

const FOR_NODE = { platform: 'node', mainFields: ['module', 'main'], external: ['jsdom'] };

rmSync('dist', { recursive: true, force: true });
const largeParts = await Promise.all(
  LARGE.map((name) =>
    bundle(`../core/large/${name}`, `large/${name}.js`, 'cjs', {
      minify: true,
      sourcemap: false,
      ...FOR_KARMA_TYPESCRIPT,
    }),
  ),
);
const builds = await Promise.all([
  script('karma-bundle', 'mox.js'),
  script('karma-bundle', 'mox.min.js', {
    minify: true,
    // publint takes acorn's lists of keywords for import statements, unless it also finds these words.
    footer: { js: '"A plain script, with no module.exports.";' },
  }),
  // An app loads this one at each start. Its names stay, so that a stack can be read.
  script('backend-bundle', 'mox-backend.js', { minifyWhitespace: true }),
  // The two ES modules share one copy of the code.
  bundle('index', '', 'esm', {
    entryPoints: ['src/entries/index.ts', 'src/entries/vitest.ts'],
    outfile: undefined,
    outdir: 'dist',
    outExtension: { '.js': '.mjs' },
    chunkNames: 'shared',
    splitting: true,
    minifyWhitespace: true,
    supported: { 'top-level-await': true },
    plugins: [largePartsInside],
  }),
  commonJs('index', 'index.js', FOR_KARMA_TYPESCRIPT),
  commonJs('jestLoader', 'jest.cjs'),
  commonJs('jest', 'jestSetUp.cjs', { minifyWhitespace: true }),
  commonJs('../tools/karma/plugin', 'karma.cjs', FOR_NODE),
  commonJs('../tools/cli/cli', 'cli.cjs', {
    ...FOR_NODE,
    minify: true,
    banner: { js: `#!/usr/bin/env node\n${BANNER}` },
  }),
]);
writeFileSync('dist/index.cjs', "module.exports = require('./index.js');\n");
const outputs = builds.flatMap(({ metafile }) => Object.keys(metafile.outputs));
outputs.filter((file) => file.endsWith('.map')).forEach(trimMap);
const inputs = [...largeParts, ...builds].flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licencesOf(inputs));

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc], { stdio: 'inherit' });
  pruneTypes('dist/types', 'dist/types/entries/api.d.ts');
}
