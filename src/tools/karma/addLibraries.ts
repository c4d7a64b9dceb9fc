import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import memoize from 'lodash-es/memoize';
import { addServedFile, toPosixPath, type KarmaFiles } from './fileList';
import type { WebpackOptions } from './KarmaConfig';
import {
  angularVersionOf,
  containsLibrary,
  isBundleFile,
  isLazyBundle,
  type KarmaFile,
  type KnownLibrary,
} from './recognise';

type LibraryPaths = Partial<Record<KnownLibrary, string>>;

export function findInProject(basePath: string, request: string): string | undefined {
  for (const folder of [basePath, process.cwd(), __dirname]) {
    try {
      return createRequire(join(folder, 'package.json')).resolve(request);
    } catch {
      // The next folder is tried. If none has the package, the caller decides whether that is an error.
    }
  }
  return undefined;
}

export function findLibraries(basePath: string): LibraryPaths {
  const paths: LibraryPaths = { moxkit: toPosixPath(join(__dirname, 'mox.js')) };
  for (const name of ['angular', 'angular-mocks'] as const) {
    const path = findInProject(basePath, `${name}/${name}.js`);
    if (path) paths[name] = toPosixPath(path);
  }
  return paths;
}

const readLibrary = memoize((path: string): string => readFileSync(path, 'utf8'));

/**
 * Adds AngularJS, angular-mocks and moxkit to Karma's list if they are missing, each after its dependencies.
 * `appScripts` are the page's scripts. Returns true if angular-mocks will load later than moxkit, because an
 * ES module or a karma-typescript bundle imports it.
 */
export function addLibraries(
  list: KarmaFiles,
  paths: LibraryPaths,
  appScripts: KarmaFile[],
): boolean {
  const { included } = list;
  // An ES module runs after all classic scripts. The chunks that it imports are in Karma's `served` list, but
  // not in `included`.
  const isLate = (file: KarmaFile): boolean => isLazyBundle(file) || file.type === 'module';
  const chunks = included.some(({ type }) => type === 'module')
    ? list.served.filter(
        ({ type, originalPath }) =>
          type === 'module' || /[\\/]chunk-[^\\/]*\.js$/.test(originalPath),
      )
    : [];
  const indexOfLibrary = (library: KnownLibrary): number => {
    const at = included
      .map((file) => !isLate(file) && containsLibrary(file, library))
      .lastIndexOf(true);
    const file = included[at];
    if (library !== 'angular' || !file || !isBundleFile(file)) return at;
    // AngularJS inside a bundle doesn't run until it is imported, which may be as late as the app's last script.
    return Math.max(at, ...appScripts.map((one) => included.indexOf(one)));
  };
  const add = (library: KnownLibrary, ...needs: KnownLibrary[]): void => {
    const path = paths[library];
    if (!path || indexOfLibrary(library) >= 0) return;
    included.splice(
      Math.max(...needs.map(indexOfLibrary)) + 1,
      0,
      addServedFile(list, path, () => readLibrary(path)),
    );
  };
  const isImported = (library: KnownLibrary): boolean =>
    indexOfLibrary(library) < 0 &&
    [...included.filter(isLate), ...chunks].some((file) => containsLibrary(file, library));
  const waitsForBundle = isImported('angular-mocks');
  if (!waitsForBundle || !isImported('angular')) add('angular', 'runner', 'jquery');
  if (!waitsForBundle) add('angular-mocks', 'runner', 'angular');
  add('moxkit', 'runner', 'angular', 'angular-mocks');
  const map = `${paths.moxkit}.map`;
  addServedFile(list, map, () => readLibrary(map));
  return waitsForBundle;
}

/**
 * Marks AngularJS, angular-mocks and moxkit as webpack externals. They are already loaded as
 * scripts, so an import must not bundle a second copy.
 */
export function shareWithWebpack(options: WebpackOptions | undefined): void {
  if (!options) return;
  const shared = {
    angular: 'var angular',
    'angular-mocks': "var 'ngMock'",
    'angular-mocks/ngMock': "var 'ngMock'",
    // webpack copies this code into the user's bundle. The string 'moxkit' is split so that the Karma plugin
    // doesn't mistake that bundle for moxkit's own, which it recognises by the unsplit `Symbol.for` call.
    moxkit: "var window[Symbol.for('mox' + 'kit')].api",
  };
  options.externals = [shared, ...[options.externals ?? []].flat()];
}

export function versionClash({ included }: KarmaFiles): string | undefined {
  const [core, mocks] = (['angular', 'angular-mocks'] as const).map((library) => {
    const file = included.find((one) => containsLibrary(one, library));
    return file && angularVersionOf(file);
  });
  if (!core || !mocks || core === mocks) return undefined;
  return `angular is ${core}, but angular-mocks is ${mocks}. Install angular-mocks@${core}, or list it in \`files\`.`;
}
