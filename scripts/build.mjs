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

// A large part is a plain script, so that CommonJS and ES modules can share one file. It only registers a
// function that evaluates it, which is called on first use.
const loaderOf = (name) => `globalThis[Symbol.for('moxkit.large.${name}')]`;
const pathOfLarge = (name) => `./large/${name}.js`;

/** `fetchCode` gives the statement that runs a part's script, if that hasn't run yet. */
const largeParts = (fetchCode, isExternal) => ({
  name: 'large parts',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\.\/large\// }, ({ path: file, namespace }) =>
      namespace === 'large'
        ? { path: isExternal ? file : path.resolve('dist', file), external: isExternal }
        : { path: path.basename(file), namespace: 'large' },
    );
    onLoad({ filter: /./, namespace: 'large' }, ({ path: name }) => ({
      contents: `${fetchCode(name)} module.exports = ${loaderOf(name)}();`,
    }));
  },
});

const requiring = (name) => `require('${pathOfLarge(name)}');`;
const largePartsApart = largeParts(requiring, true);
const largePartsInside = largeParts(requiring, false);

/** An ES module can't load a file on demand without `await`, so it imports them all at its top. */
const IMPORTING_LARGE_PARTS = {
  plugins: [largeParts(() => '', true)],
  banner: { js: BANNER + LARGE.map((name) => `import '${pathOfLarge(name)}';`).join('') },
};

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
const largeBuilds = await Promise.all(
  LARGE.map((name) =>
    bundle(`../core/large/${name}`, `large/${name}.js`, 'cjs', {
      minify: true,
      sourcemap: false,
      banner: { js: `${BANNER}\n${loaderOf(name)} = function () { var module = { exports: {} };` },
      footer: { js: 'return module.exports; };' },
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
    ...IMPORTING_LARGE_PARTS,
  }),
  commonJs('index', 'index.js', { ...FOR_KARMA_TYPESCRIPT, minifyWhitespace: true }),
  commonJs('jestLoader', 'jest.cjs'),
  commonJs('jest', 'jestSetUp.cjs', { minifyWhitespace: true }),
  commonJs('../tools/karma/plugin', 'karma.cjs', { ...FOR_NODE, minifyWhitespace: true }),
  commonJs('../tools/cli/cli', 'cli.cjs', {
    ...FOR_NODE,
    minify: true,
    banner: { js: `#!/usr/bin/env node\n${BANNER}` },
  }),
]);
writeFileSync('dist/index.cjs', "module.exports = require('./index.js');\n");
const outputs = builds.flatMap(({ metafile }) => Object.keys(metafile.outputs));
outputs.filter((file) => file.endsWith('.map')).forEach(trimMap);
const inputs = [...largeBuilds, ...builds].flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licencesOf(inputs));

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc], { stdio: 'inherit' });
  pruneTypes('dist/types', 'dist/types/entries/api.d.ts');
}
