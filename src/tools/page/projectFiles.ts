import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import { isInstalled } from '../../core/installed';

/**
 * Whether to skip a folder when searching for the app's files. `.tmp` is the only hidden folder that is
 * searched, because some builds write the app there.
 */
const isIgnoredFolder = (name: string): boolean =>
  (name.startsWith('.') && name !== '.tmp') || name === 'coverage' || isInstalled(name);

/**
 * Lists the files and folders below a folder, at any depth. It skips `coverage`, installed packages, and
 * hidden folders other than `.tmp`.
 */
export function walk(folder: string): { path: string; isFolder: boolean }[] {
  const entries = attempt(() => readdirSync(folder, { withFileTypes: true }));
  return (isError(entries) ? [] : entries).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) return { path, isFolder: false };
    return isIgnoredFolder(entry.name) ? [] : [{ path, isFolder: true }, ...walk(path)];
  });
}

export const filesIn = (folder: string, name: RegExp): string[] =>
  walk(folder).flatMap(({ path, isFolder }) => (!isFolder && name.test(path) ? path : []));

export const htmlFilesIn = (folder: string): string[] => filesIn(folder, /\.html?$/i);

/** Lists the HTML files and server-side templates that could be the app's page. */
export const pageFilesIn = (folder: string): string[] =>
  filesIn(
    folder,
    /\.(html?|ejs|erb|haml|hbs|handlebars|jade|pug|jsp|php|cshtml|aspx|twig|njk|vm|ftl)$/i,
  );

/** Whether a relative path is inside a build folder, such as `dist/`. */
export const isBuildOutput = (path: string): boolean =>
  /(^|\/)(dist|build|target|out|\.tmp)\//.test(path);

/** Matches a path inside a folder of docs or tests. */
export const DOCS_OR_TESTS = /(^|\/)(docs?|tests?|e2e)\//;
