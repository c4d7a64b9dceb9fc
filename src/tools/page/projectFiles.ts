import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import { isInstalled } from '../../core/installed';

/** Folders that hold none of the app's own files. Builds write into `.tmp`. */
const isForeign = (name: string): boolean =>
  (name.startsWith('.') && name !== '.tmp') || name === 'coverage' || isInstalled(name);

/** The project's own files and folders in a folder and below it. */
export function walk(folder: string): { path: string; isFolder: boolean }[] {
  const entries = attempt(() => readdirSync(folder, { withFileTypes: true }));
  return (isError(entries) ? [] : entries).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) return { path, isFolder: false };
    return isForeign(entry.name) ? [] : [{ path, isFolder: true }, ...walk(path)];
  });
}

export const filesIn = (folder: string, name: RegExp): string[] =>
  walk(folder).flatMap(({ path, isFolder }) => (!isFolder && name.test(path) ? path : []));

export const htmlFilesIn = (folder: string): string[] => filesIn(folder, /\.html?$/i);

/** The pages and the templates of pages that a server fills in. */
export const pageFilesIn = (folder: string): string[] =>
  filesIn(
    folder,
    /\.(html?|ejs|erb|haml|hbs|handlebars|jade|pug|jsp|php|cshtml|aspx|twig|njk|vm|ftl)$/i,
  );

/** Whether a path from the project's folder leads through one that a build writes. */
export const isOutput = (path: string): boolean =>
  /(^|\/)(dist|build|target|out|\.tmp)\//.test(path);

/** A path that leads through a folder of docs or tests. */
export const NOT_THE_APP = /(^|\/)(docs?|tests?|e2e)\//;
