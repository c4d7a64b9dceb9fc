import { basename, dirname, resolve } from 'node:path';
import maxBy from 'lodash-es/maxBy';
import sortBy from 'lodash-es/sortBy';
import { locateScripts, type LocatedScript } from './locateScripts';
import { isOutput, walk } from './projectFiles';
import { shown, type AppPage } from './readPage';
import { candidatesFor, isFile, pathOfUrl, type Site } from './Site';

const SERVED_FOLDER = /^(public|static|www|wwwroot|web|webapp|htdocs|assets|dist|build|\.tmp)$/i;

/** Works out which folders a server would serve as `/`: those in which the page's scripts are. */
export function findRoots(page: AppPage): Site['roots'] {
  const own = dirname(page.file);
  const roots: Site['roots'] = [own];
  const withStatus = (status: string): LocatedScript[] =>
    locateScripts(page, { roots, replace: {} }).filter((one) => one.status === status);
  const hasOwnScripts = withStatus('local').length > 0;
  let folders: string[] | undefined;

  for (let missing = withStatus('missing'); missing.length > 0; missing = withStatus('missing')) {
    const paths = missing.map(({ src = '' }) => pathOfUrl(src));
    const score = (folder: string): number => {
      const held = paths.filter((path) =>
        candidatesFor(page, { roots: [own, folder] }, path).some(isFile),
      );
      // One bare name, such as app.js, may as well be the server's own code.
      const isChance = held.length === 1 && !/[^./]\//.test(held[0] as string);
      return isChance && !SERVED_FOLDER.test(basename(folder)) ? 0 : held.length;
    };
    // Among equals the first wins: the project's folder, then sources before a build's copies.
    folders ??= sortBy(
      [resolve('.'), ...walk(resolve('.')).flatMap(({ path, isFolder }) => (isFolder ? path : []))],
      (folder) => isOutput(`${shown(folder)}/`),
      (folder) => folder.length,
    );
    const best = maxBy(folders, score) as string;
    if (score(best) === 0) break;
    roots.push(best);
  }
  // A folder of the server's views is not served itself.
  const isViews = !hasOwnScripts && roots.length > 1 && !roots.includes(resolve('.'));
  return isViews ? (roots.slice(1) as Site['roots']) : roots;
}
