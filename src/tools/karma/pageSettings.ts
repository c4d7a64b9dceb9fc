import { existsSync } from 'node:fs';
import { dirname, posix, resolve } from 'node:path';
import { moxError, requireName, requireOptions, wrongArgument } from '../../core/errors';
import { isRecord } from '../../core/objects';
import type { Site } from '../page/Site';

export interface PageSettings extends Site {
  file: string;
}

const PAGE_OPTIONS = ['page', 'root', 'prefix', 'replace'];

export const CALL = "moxkit, in Karma's config";

/**
 * Validates `page`, `root`, `prefix` and `replace` in a Karma config's `moxkit` option, and makes the paths
 * absolute. Returns undefined if none of them is set.
 */
export function pageSettingsOf(given: unknown, basePath: string): PageSettings | undefined {
  if (given === undefined) return undefined;
  const {
    page,
    root = [],
    prefix = [],
    replace = {},
  } = requireOptions(CALL, given, [...PAGE_OPTIONS, 'offline', 'allowOrigins']);
  if (!PAGE_OPTIONS.some((key) => key in (given as object))) return undefined;
  const file = resolve(basePath, requireName(CALL, page, 'the path of an HTML file as "page"'));
  const [first = dirname(file), ...others] = [root].flat().map((one) => {
    const folder = resolve(basePath, requireName(CALL, one, 'folders as "root"'));
    if (!existsSync(folder))
      throw moxError(CALL, `"root" names ${String(one)}, but there is no such folder.`);
    return folder;
  });
  if (!isRecord(replace))
    throw wrongArgument(CALL, 'a path or false for each script as "replace"', replace);
  const copies = Object.entries(replace).map(([src, copy]) => [
    src,
    copy !== false &&
      resolve(basePath, requireName(CALL, copy, `a path or false for ${src} in "replace"`)),
  ]);
  return {
    file,
    roots: [first, ...others],
    prefixes: [prefix]
      .flat()
      .map((one) => posix.join('/', requireName(CALL, one, 'paths as "prefix"'), '/')),
    replace: Object.fromEntries(copies) as Site['replace'],
  };
}
