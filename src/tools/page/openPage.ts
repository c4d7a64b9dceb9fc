import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import { moxError } from '../../core/errors';
import { buildAdvice } from './buildAdvice';
import { findSite } from './findRoots';
import { PageLoad } from './PageLoad';
import { isBuildOutput } from './projectFiles';
import { readPage, displayPath } from './readPage';
import { whyUnloadable } from './whyUnloadable';

/**
 * Reads the HTML page named on the command line, and finds its scripts. `given` lists the `--root` folders.
 * If it is empty, the folders are guessed.
 */
export function openPage(call: string, file: string, given: string[]): PageLoad {
  for (const root of given)
    if (!statSync(root, { throwIfNoEntry: false })?.isDirectory())
      throw moxError(call, `--root names ${root}, but there is no such folder.`);
  const page = attempt(readPage, resolve(file));
  if (isError(page)) {
    const isUnbuilt = !existsSync(file) && isBuildOutput(displayPath(file));
    throw moxError(call, page.message, isUnbuilt ? buildAdvice(resolve(file)) : undefined);
  }
  const [first, ...others] = given.map((root) => resolve(root));
  const load = new PageLoad(page, findSite(page, first ? [first, ...others] : undefined));
  const obstacle = whyUnloadable(page, load.scripts);
  if (obstacle) throw moxError(call, obstacle);
  return load;
}
