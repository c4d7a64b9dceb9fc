import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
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
    logLevel: 'warning',
    ...options,
  });

rmSync('dist', { recursive: true, force: true });
const builds = await Promise.all([
  bundle('karma-bundle', 'mox.js', 'iife'),
  bundle('karma-bundle', 'mox.min.js', 'iife', { minify: true }),
  bundle('backend-bundle', 'mox-backend.js', 'iife'),
  bundle('index', 'index.mjs', 'esm'),
  bundle('index', 'index.cjs', 'cjs'),
  bundle('jest', 'jest.cjs', 'cjs'),
  bundle('vitest', 'vitest.mjs', 'esm', { target: 'node20' }),
  bundle('karma/plugin', 'karma.cjs', 'cjs', { banner: {} }),
]);
const inputs = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licencesOf(inputs));

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc], { stdio: 'inherit' });
  // A second copy of the whole API, written out. types/ refers to api.d.ts instead.
  rmSync('dist/types/entries/index.d.ts');
}
