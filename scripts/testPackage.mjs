import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { runNodeTests } from './runNodeTests.mjs';
import { report } from './runWithResults.mjs';

// Outside the checkout, so that nothing can be found in its node_modules.
const scratch = mkdtempSync(path.join(tmpdir(), 'moxkit-'));
try {
  execFileSync('npm', ['pack', '--silent', '--pack-destination', scratch], { stdio: 'inherit' });
  process.env.MOX_TARBALL = path.join(scratch, readdirSync(scratch)[0]);
  report([await runNodeTests('spec/package')]);
} finally {
  rmSync(scratch, { recursive: true });
}
