import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after } from 'node:test';

/** The folder of the builds under test. The coverage run names its own. */
export const DIST = path.resolve(process.env.MOX_DIST ?? 'dist');

const parent = mkdtempSync(path.join(tmpdir(), 'moxkit-'));
after(() => rmSync(parent, { recursive: true }));

/** A new folder with these files. */
export function folderWith(files) {
  const folder = mkdtempSync(path.join(parent, 'app-'));
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    writeFileSync(path.join(folder, file), text);
  }
  return folder;
}
