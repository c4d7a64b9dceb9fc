import { basename, dirname, resolve } from 'node:path';
import maxBy from 'lodash-es/maxBy';
import sortBy from 'lodash-es/sortBy';
import uniq from 'lodash-es/uniq';
import { codeOf, locateScripts, pathOfScript, type LocatedScript } from './locateScripts';
import { isBuildOutput, walk } from './projectFiles';
import { displayPath, type AppPage } from './readPage';
import { candidatesFor, isFile, type Site } from './Site';

const SERVED_FOLDER = /^(public|static|www|wwwroot|web|webapp|htdocs|assets|dist|build|\.tmp)$/i;
const PACKAGE_FOLDERS = ['bower_components', 'node_modules'];

/** The URL prefixes under which Django, Flask, Play and Rails serve static files. */
const USUAL_PREFIXES = ['/static/', '/assets/'];

/**
 * Guesses which folders the app's server serves as `/`, by looking for the folders that contain the
 * page's scripts.
 */
function findRoots(page: AppPage, prefixes: string[] = []): Site['roots'] {
  const own = dirname(page.file);
  const roots: Site['roots'] = [own];
  const withStatus = (status: string): LocatedScript[] =>
    locateScripts(page, { roots, prefixes, replace: {} }).filter((one) => one.status === status);
  const hasOwnScripts = withStatus('local').length > 0;
  let folders: string[] | undefined;

  for (let missing = withStatus('missing'); missing.length > 0; missing = withStatus('missing')) {
    const paths = missing.map(pathOfScript);
    const score = (folder: string): number => {
      const held = paths.filter((path) =>
        candidatesFor(page, { roots: [own, folder], prefixes }, path).some(isFile),
      );
      // If the folder has just one of the scripts, under a bare name such as `app.js`, that may be a
      // coincidence: the file could be the server's own code.
      const isWeakMatch = held.length === 1 && !/[^./]\//.test(held[0] as string);
      return isWeakMatch && !SERVED_FOLDER.test(basename(folder)) ? 0 : held.length;
    };
    // `maxBy` picks the first folder in a tie, so the folders are sorted by preference: source folders, then
    // build folders, then package folders. Within each group, short paths come first.
    folders ??= sortBy(
      [
        resolve('.'),
        ...walk(resolve('.')).flatMap(({ path, isFolder }) => (isFolder ? path : [])),
        ...PACKAGE_FOLDERS.map((name) => resolve(name)),
      ],
      (folder) => PACKAGE_FOLDERS.includes(basename(folder)),
      (folder) => isBuildOutput(`${displayPath(folder)}/`),
      (folder) => folder.length,
    );
    const best = maxBy(folders, score) as string;
    if (score(best) === 0) break;
    roots.push(best);
  }
  // The page's own folder is dropped from `roots` if it seems to hold only server-side templates. That is
  // assumed if no script was found from that folder, another folder has some of the scripts, and the current
  // folder is not in `roots`.
  const isViews = !hasOwnScripts && roots.length > 1 && !roots.includes(resolve('.'));
  return isViews ? (roots.slice(1) as Site['roots']) : roots;
}

/**
 * Returns the possible prefixes of a script's URL: `/shop/` and `/shop/static/` for
 * `/shop/static/app.js`.
 */
function prefixesOf(script: LocatedScript): string[] {
  const folders = pathOfScript(script)
    .replace(/^(\.{0,2}\/)*/, '')
    .split('/')
    .slice(0, -1);
  return folders.slice(0, 2).map((_name, at) => `/${folders.slice(0, at + 1).join('/')}/`);
}

/**
 * Guesses which folders the app's server serves, and under which URL prefixes. If the folders are `given`,
 * only the prefixes are guessed.
 */
export function findSite(page: AppPage, given?: Site['roots']): Site {
  const siteWith = (prefixes: string[]): Site => ({
    roots: given ?? findRoots(page, prefixes),
    prefixes,
    replace: {},
  });
  const withStatus = (site: Site, status: string, start?: string): LocatedScript[] =>
    locateScripts(page, site).filter(
      (one) => one.status === status && (!start || prefixesOf(one).includes(start)),
    );
  let prefixes: string[] = [];
  let site = siteWith(prefixes);
  for (const start of uniq(withStatus(site, 'missing').flatMap(prefixesOf))) {
    // If any script under this URL prefix has been found on disk, the prefix is a real folder. The scripts that
    // weren't found are then really missing.
    if (withStatus(site, 'local', start).length > 0) continue;
    const tried = siteWith([...prefixes, start]);
    if (withStatus(tried, 'local', start).length > withStatus(tried, 'missing', start).length)
      [site, prefixes] = [tried, [...prefixes, start]];
  }
  // A tag such as `{% static "app.js" %}` doesn't show the URL prefix, so the scripts' code is searched for
  // `/static/` and `/assets/`.
  const tagged = withStatus(site, 'local').filter(({ pathInTag }) => pathInTag);
  const spelt = USUAL_PREFIXES.filter((start) =>
    tagged.some((one) => codeOf(page, one).includes(start)),
  );
  return { ...site, prefixes: uniq([...prefixes, ...spelt]) };
}
