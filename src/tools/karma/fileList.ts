import { createHash } from 'node:crypto';
import { relative } from 'node:path';
import { isInside } from '../page/Site';
import type { KarmaFile } from './recognise';

/** The files that Karma serves, and those of them that it loads as scripts. */
export interface KarmaFiles {
  served: KarmaFile[];
  included: KarmaFile[];
}

export const toPosixPath = (path: string): string => path.replace(/\\/g, '/');

/** Returns the URL path at which Karma serves a file or a folder. */
export const urlPathOf = (basePath: string, path: string): string =>
  isInside(basePath, path)
    ? `/base/${toPosixPath(relative(basePath, path))}`
    : `/absolute${toPosixPath(path).replace(/^(?!\/)/, '/')}`;

/** Escapes a path for use as a glob, since a folder may have a name such as "app [old]". */
export const literalPattern = (path: string): string =>
  toPosixPath(path).replace(/[([*?]/g, '[$&]');

const findServed = ({ served }: KarmaFiles, path: string): KarmaFile | undefined =>
  served.find(({ originalPath }) => toPosixPath(originalPath) === toPosixPath(path));

const hashOf = (content: string): string => createHash('sha1').update(content).digest('hex');

/** Makes Karma serve this text in place of the file's content. */
export const replaceContent = (file: KarmaFile, content: string): KarmaFile =>
  Object.assign(file, { content, sha: hashOf(content), doNotCache: false });

/**
 * Adds a file directly to Karma's list of served files, unless it is there already. Adding a glob to the
 * config instead could change the load order of the user's files, because Karma assigns each file to only one
 * glob.
 */
export function addServedFile(list: KarmaFiles, path: string, read: () => string): KarmaFile {
  const known = findServed(list, path);
  if (known) return known;
  const content = read();
  const file = {
    path: toPosixPath(path),
    originalPath: toPosixPath(path),
    isUrl: false,
    content,
    sha: hashOf(content),
    type: 'js',
    encodings: {},
    detectType: () => 'js',
    toString: () => path,
  };
  list.served.push(file);
  return file;
}
