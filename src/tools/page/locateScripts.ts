import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { nearMiss } from '../../core/errors';
import { getOwn } from '../../core/objects';
import { shown, type AppPage, type PageScript } from './readPage';

/** Where a page's URLs lead. All paths are absolute. */
export interface Site {
  /** The folders that are served as `/`. */
  roots: [string, ...string[]];
  /** For a script's `src`, a local copy, or false to leave it out. */
  replace: Record<string, string | false>;
}

export interface LocatedScript extends PageScript {
  status: 'inline' | 'local' | 'missing' | 'foreign' | 'skipped';
  /** Of one that is local, or missing. */
  path: string;
}

export const BUNDLERS =
  'Let the bundler load the app: see "Bundlers" in node_modules/moxkit/docs/runners.md.';

const FOREIGN = /^([a-z][a-z\d+.-]*:|\/\/)/i;
const UNFILLED = /<%|\{\{|\$\{|<\?|%\w+%|^[@~]/;

const isFile = (path: string): boolean => !!statSync(path, { throwIfNoEntry: false })?.isFile();

function pathOfUrl(url: string): string {
  const path = url.replace(/[?#].*/, '').replace(/\\/g, '/');
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** The folder that the page's relative URLs start from. */
export function baseFolderOf({ file, baseHref = '' }: AppPage, { roots }: Site): string {
  const path = FOREIGN.test(baseHref) ? '' : pathOfUrl(baseHref).replace(/[^/]*$/, '');
  const folder = join(path.startsWith('/') ? roots[0] : dirname(file), path);
  // Such as `/shop/`, which is where the app is deployed.
  return existsSync(folder) ? folder : dirname(file);
}

export function locateScripts(page: AppPage, site: Site): LocatedScript[] {
  const base = baseFolderOf(page, site);
  return page.scripts.map((script): LocatedScript => {
    const { src } = script;
    if (src === undefined) return { ...script, status: 'inline', path: '' };
    const copy = getOwn(site.replace, src) as string | false | undefined;
    if (copy === false) return { ...script, status: 'skipped', path: '' };
    if (copy === undefined && FOREIGN.test(src)) return { ...script, status: 'foreign', path: '' };
    const path = pathOfUrl(src);
    const first = copy ?? join(path.startsWith('/') ? site.roots[0] : base, path);
    const inRoot = relative(site.roots[0], first);
    const others =
      copy || isAbsolute(inRoot)
        ? []
        : site.roots.map((root) => resolve(root, inRoot.replace(/^(\.\.[\\/])+/, '')));
    const found = [first, ...others].find(isFile);
    return { ...script, status: found ? 'local' : 'missing', path: found ?? first };
  });
}

/** Why no runner could load this page as it stands, if there is a reason. */
export function whyUnloadable(page: AppPage): string | undefined {
  const name = shown(page.file);
  const module = page.scripts.find(({ isModule }) => isModule);
  if (module)
    return `${name}:${module.line} loads an ES module, so the app needs a bundler. ${BUNDLERS}`;
  const line = page.unfilledLine ?? page.scripts.find(({ src = '' }) => UNFILLED.test(src))?.line;
  if (line === undefined && page.scripts.length > 0) return undefined;
  const problem = line
    ? `${name}:${line} has scripts that a build has yet to fill in.`
    : `${name} has no scripts. Does a build put them in?`;
  return `${problem} Run that build, and name the page that it writes. Or, if the app needs a bundler: ${BUNDLERS}`;
}

export function describeMissing(page: AppPage, { line, src, path }: LocatedScript): string {
  const meant = existsSync(dirname(path)) && nearMiss(basename(path), readdirSync(dirname(path)));
  return `${shown(page.file)}:${line} loads ${src}, but there is no file ${shown(path)}.${meant ? ` Did you mean "${meant}"?` : ''}`;
}
