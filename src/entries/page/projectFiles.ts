import { readdirSync } from 'node:fs';
import { join } from 'node:path';

/** Folders that hold none of the app's own sources. */
const FOREIGN_FOLDER = /^(\..*|node_modules|bower_components|jspm_packages|coverage)$/;

/** The HTML files in a folder and below it. */
export const htmlFilesIn = (folder: string): string[] =>
  readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return FOREIGN_FOLDER.test(entry.name) ? [] : htmlFilesIn(path);
    return /\.html?$/i.test(entry.name) ? [path] : [];
  });
