import type { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import memoize from 'lodash-es/memoize';
import { serve, slashed, type KarmaFiles } from './fileList';
import { PageFiles } from './PageFiles';
import { pageSettingsOf } from './pageSettings';
import { angularVersionOf, holds, isLazyBundle, type KarmaFile, type Library } from './recognise';

interface Config {
  basePath: string;
  files: { pattern: string }[];

  moxkit?: unknown;
  client: Record<string, unknown>;
  webpack?: WebpackOptions;
  /** karma-webpack's copy of the options, if its framework comes first. */
  __karmaWebpackController?: { webpackOptions: WebpackOptions };
}

interface WebpackOptions {
  externals?: unknown;
}

interface Logger {
  create(name: string): { warn(message: string): void };
}

type Paths = Partial<Record<Library, string>>;

function findInProject(basePath: string, request: string): string | undefined {
  for (const folder of [basePath, process.cwd(), __dirname]) {
    try {
      return createRequire(join(folder, 'package.json')).resolve(request);
    } catch {
      // The project may list a copy of its own. If not, the bundle says what is missing.
    }
  }
  return undefined;
}

const readLibrary = memoize((path: string): string => readFileSync(path, 'utf8'));

/** Puts each library that the page lacks after those that it needs. Says whether moxkit must wait for a bundle. */
function complete(list: KarmaFiles, paths: Paths): boolean {
  const { included } = list;
  // An ES module runs after all plain scripts. Its imports are among the files that are only served.
  const isLate = (file: KarmaFile): boolean => isLazyBundle(file) || file.type === 'module';
  const chunks = included.some(({ type }) => type === 'module')
    ? list.served.filter(
        ({ type, originalPath }) =>
          type === 'module' || /[\\/]chunk-[^\\/]*\.js$/.test(originalPath),
      )
    : [];
  const placeOf = (library: Library): number =>
    included.map((file) => !isLate(file) && holds(file, library)).lastIndexOf(true);
  const add = (library: Library, ...needs: Library[]): void => {
    const path = paths[library];
    if (!path || placeOf(library) >= 0) return;
    included.splice(
      Math.max(...needs.map(placeOf)) + 1,
      0,
      serve(list, path, () => readLibrary(path)),
    );
  };
  const isImported = (library: Library): boolean =>
    placeOf(library) < 0 &&
    [...included.filter(isLate), ...chunks].some((file) => holds(file, library));
  const waitsForBundle = isImported('angular-mocks');
  if (!waitsForBundle || !isImported('angular')) add('angular', 'runner', 'jquery');
  if (!waitsForBundle) add('angular-mocks', 'runner', 'angular');
  add('moxkit', 'runner', 'angular', 'angular-mocks');
  return waitsForBundle;
}

/** The page has these three before any bundle runs, so an import of one must not bring a second copy. */
function shareWithWebpack(options: WebpackOptions | undefined): void {
  if (!options) return;
  const shared = {
    angular: 'var angular',
    'angular-mocks': "var 'ngMock'",
    'angular-mocks/ngMock': "var 'ngMock'",
    // In two parts, or the bundle would be taken for moxkit's own script.
    moxkit: "var window[Symbol.for('mox' + 'kit')].api",
  };
  options.externals = [shared, ...[options.externals ?? []].flat()];
}

function versionClash({ included }: KarmaFiles): string | undefined {
  const [core, mocks] = (['angular', 'angular-mocks'] as const).map((library) => {
    const file = included.find((one) => holds(one, library));
    return file && angularVersionOf(file);
  });
  if (!core || !mocks || core === mocks) return undefined;
  return `angular is ${core}, but angular-mocks is ${mocks}. Install angular-mocks@${core}, or list it in \`files\`.`;
}

interface KarmaInjector {
  get(name: 'fileList'): { refresh(): unknown };
}

/** Adds the patterns that the page needs and `files` lacks. Says whether there were any. */
function addPatterns({ files }: Config, page: PageFiles): boolean {
  const fresh = page
    .patterns()
    .filter(({ pattern }) => !files.some((one) => one.pattern === pattern));
  // Last, so that each of the user's keeps its files.
  files.push(...fresh.map((one) => ({ ...one, included: false, served: true, watched: true })));
  return fresh.length > 0;
}

function moxkit(
  config: Config,
  emitter: EventEmitter,
  logger: Logger,
  injector: KarmaInjector,
): void {
  const { basePath } = config;
  const warnOnce = memoize((message: string) => logger.create('moxkit').warn(message));
  const settings = pageSettingsOf(config.moxkit, basePath);
  const page = settings && new PageFiles(settings, basePath);
  if (page) addPatterns(config, page);
  shareWithWebpack(config.__karmaWebpackController?.webpackOptions ?? config.webpack);
  const paths: Paths = { moxkit: slashed(join(__dirname, 'mox.js')) };
  for (const name of ['angular', 'angular-mocks'] as const) {
    const path = findInProject(basePath, `${name}/${name}.js`);
    if (path) paths[name] = slashed(path);
  }

  // On the list of real files, since one pattern may match angular-mocks and the specs alike.
  emitter.on('file_list_modified', (list: KarmaFiles) => {
    page?.read();
    if (page?.fault) return page.stop(list);
    if (page && addPatterns(config, page)) injector.get('fileList').refresh();
    const scripts = page?.include(list) ?? [];
    config.client.moxkit = {
      waitsForBundle: complete(list, paths),
      templateRoot: page?.templateRoot,
    };
    page?.guard(list, scripts);
    const map = `${paths.moxkit}.map`;
    serve(list, map, () => readLibrary(map));
    for (const warning of [versionClash(list) ?? [], page?.warnings ?? []].flat())
      warnOnce(warning);
  });
}
moxkit.$inject = ['config', 'emitter', 'logger', 'injector'];

module.exports = { 'framework:moxkit': ['factory', moxkit] };
