import { existsSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { isExternalUrl, type AppPage } from './readPage';

/** How a page's URLs map to files on disk. All file paths are absolute. */
export interface Site {
  /** The folders that are served as `/`. */
  roots: [string, ...string[]];
  /**
   * URL prefixes under which the `roots` folders are also served. With `/static/`, the URL `/static/a.js`
   * means `a.js` in a root.
   */
  prefixes?: string[];
  /** Maps a script's `src` to a local file to load instead, or to false to skip the script. */
  replace: Record<string, string | false>;
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && !/^\.\.($|[\\/])/.test(way);
}

export function pathOfUrl(url: string): string {
  const path = url.replace(/[?#].*/, '');
  try {
    return decodeURIComponent(path).replace(/\\/g, '/');
  } catch {
    return path.replace(/\\/g, '/');
  }
}

const basePathOf = ({ baseHref = '' }: AppPage): string =>
  isExternalUrl(baseHref) ? '' : pathOfUrl(baseHref).replace(/[^/]*$/, '');

/** Returns the folder that the page's relative URLs resolve against, taking `<base href>` into account. */
export function baseFolderOf(page: AppPage, { roots }: Pick<Site, 'roots'>): string {
  const path = basePathOf(page);
  const folder = join(path.startsWith('/') ? roots[0] : dirname(page.file), path);
  // The folder might not exist on disk, because `<base href="/shop/">` can be just the URL of the deployed app.
  return existsSync(folder) ? folder : dirname(page.file);
}

/** Returns the files that a URL path may refer to, the likeliest first. */
export function candidatesFor(page: AppPage, site: Omit<Site, 'replace'>, path: string): string[] {
  const { roots, prefixes = [] } = site;
  const first = join(path.startsWith('/') ? roots[0] : baseFolderOf(page, site), path);
  const base = basePathOf(page);
  const fromTop = path.replace(/^(\.{0,2}\/)*/, '/');
  const relativePaths = [
    relative(roots[0], first),
    path,
    ...[base, ...prefixes]
      .filter((start) => start.startsWith('/') && fromTop.startsWith(start))
      .map((start) => fromTop.slice(start.length)),
  ];
  const inRoots = relativePaths
    .filter((way, at) => at > 0 || !isAbsolute(way))
    .flatMap((way) => roots.map((root) => resolve(root, way.replace(/^(\.{0,2}[\\/])+/, ''))));
  return [first, ...inRoots];
}

/**
 * Finds the file for a URL that the running app requests. Only files under a root or the page's
 * base folder are served, and never hidden ones such as `.env`.
 */
export function findSiteFile(page: AppPage, site: Site, path: string): string | undefined {
  const folders = [...site.roots, baseFolderOf(page, site)];
  const isPublic = (file: string): boolean =>
    folders.some((folder) => isInside(folder, file) && !/(^|[\\/])\./.test(relative(folder, file)));
  return candidatesFor(page, site, path).find((file) => isPublic(file) && isFile(file));
}
