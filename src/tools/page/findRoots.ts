import { basename, dirname, resolve } from 'node:path';
import maxBy from 'lodash-es/maxBy';
import sortBy from 'lodash-es/sortBy';
import uniq from 'lodash-es/uniq';
import { codeOf, locateScripts, pathOfScript, type LocatedScript } from './locateScripts';
import { isOutput, walk } from './projectFiles';
import { shown, type AppPage } from './readPage';
import { candidatesFor, isFile, type Site } from './Site';

const SERVED_FOLDER = /^(public|static|www|wwwroot|web|webapp|htdocs|assets|dist|build|\.tmp)$/i;
const PACKAGE_FOLDERS = ['bower_components', 'node_modules'];

/** Where Django, Flask, Play and Rails serve files. */
const USUAL_PREFIXES = ['/static/', '/assets/'];

/** Works out which folders a server would serve as `/`: those in which the page's scripts are. */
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
      // A single match on a bare name such as app.js may be the server's own code, and so proves little.
      const isChance = held.length === 1 && !/[^./]\//.test(held[0] as string);
      return isChance && !SERVED_FOLDER.test(basename(folder)) ? 0 : held.length;
    };
    // Among equals the first wins: the project's folder, then sources before a build's copies.
    folders ??= sortBy(
      [
        resolve('.'),
        ...walk(resolve('.')).flatMap(({ path, isFolder }) => (isFolder ? path : [])),
        ...PACKAGE_FOLDERS.map((name) => resolve(name)),
      ],
      (folder) => PACKAGE_FOLDERS.includes(basename(folder)),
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

/** The possible prefixes of a script's URL, such as `/shop/` and `/shop/static/` for `/shop/static/app.js`. */
function startsOf(script: LocatedScript): string[] {
  const folders = pathOfScript(script)
    .replace(/^(\.{0,2}\/)*/, '')
    .split('/')
    .slice(0, -1);
  return folders.slice(0, 2).map((_name, at) => `/${folders.slice(0, at + 1).join('/')}/`);
}

/** Works out the roots, unless they are given, and the prefixes under which the server has them. */
export function findSite(page: AppPage, given?: Site['roots']): Site {
  const siteWith = (prefixes: string[]): Site => ({
    roots: given ?? findRoots(page, prefixes),
    prefixes,
    replace: {},
  });
  const withStatus = (site: Site, status: string, start?: string): LocatedScript[] =>
    locateScripts(page, site).filter(
      (one) => one.status === status && (!start || startsOf(one).includes(start)),
    );
  let prefixes: string[] = [];
  let site = siteWith(prefixes);
  for (const start of uniq(withStatus(site, 'missing').flatMap(startsOf))) {
    // If some scripts under this start are found, it is a real folder, and the others are really missing.
    if (withStatus(site, 'local', start).length > 0) continue;
    const tried = siteWith([...prefixes, start]);
    if (withStatus(tried, 'local', start).length > withStatus(tried, 'missing', start).length)
      [site, prefixes] = [tried, [...prefixes, start]];
  }
  // A server's tag hides the prefix, but the app's code spells it out.
  const tagged = withStatus(site, 'local').filter(({ pathInTag }) => pathInTag);
  const spelt = USUAL_PREFIXES.filter((start) =>
    tagged.some((one) => codeOf(page, one).includes(start)),
  );
  return { ...site, prefixes: uniq([...prefixes, ...spelt]) };
}
