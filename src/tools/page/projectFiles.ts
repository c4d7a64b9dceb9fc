import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isInstalled } from '../../core/installed';

/** Folders that hold none of the app's own sources. */
const isForeign = (name: string): boolean =>
  name.startsWith('.') || name === 'coverage' || isInstalled(name);

/** The HTML files in a folder and below it. */
export const htmlFilesIn = (folder: string): string[] =>
  readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return isForeign(entry.name) ? [] : htmlFilesIn(path);
    return /\.html?$/i.test(entry.name) ? [path] : [];
  });
