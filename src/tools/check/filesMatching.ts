import { readdirSync } from 'node:fs';
import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import { Minimatch } from 'minimatch';
import { isFile } from '../page/Site';

/**
 * Lists the files that match an absolute glob with forward slashes, sorted as Karma sorts them.
 * Node has no `fs.glob` before version 22.
 */
export function filesMatching(pattern: string): string[] {
  if (isFile(pattern)) return [pattern];
  const glob = new Minimatch(pattern);
  const under = (folder: string): string[] => {
    const entries = attempt(() => readdirSync(`${folder}/`, { withFileTypes: true }));
    return (isError(entries) ? [] : entries).flatMap((entry) => {
      const path = `${folder}/${entry.name}`;
      if (entry.isDirectory()) return glob.match(path, true) ? under(path) : [];
      return glob.match(path) && isFile(path) ? path : [];
    });
  };
  const start = pattern.replace(/\/[^/]*[*?{([].*/, '');
  return under(start).sort((a, b) => a.localeCompare(b));
}
