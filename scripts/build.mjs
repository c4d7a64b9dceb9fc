import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const shared = { bundle: true, target: 'es2020', legalComments: 'none', logLevel: 'warning' };
const script = (entry, outfile, options) =>
  build({
    ...shared,
    entryPoints: [`src/entries/${entry}.ts`],
    outfile,
    format: 'iife',
    ...options,
  });

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  script('karma-bundle', 'dist/mox.js'),
  script('backend-bundle', 'dist/mox-backend.js'),
]);

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc], { stdio: 'inherit' });
}
