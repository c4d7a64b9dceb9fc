import type { EventEmitter } from 'node:events';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { angularVersionOf, holds, isLazyBundle, type KarmaFile, type Library } from './recognise';

interface Config {
  basePath: string;
  files: object[];
  client: Record<string, unknown>;
  webpack?: WebpackOptions;
  /** karma-webpack's copy of the options, if its framework comes first. */
  __karmaWebpackController?: { webpackOptions: WebpackOptions };
}

interface WebpackOptions {
  externals?: unknown;
}

interface FileList {
  served: KarmaFile[];
  included: KarmaFile[];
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

const slashed = (path: string): string => path.replace(/\\/g, '/');

/** Puts each library that the page lacks after those that it needs. Says whether moxkit must wait for a bundle. */
function complete({ served, included }: FileList, paths: Paths): boolean {
  const placeOf = (library: Library): number =>
    included.map((file) => !isLazyBundle(file) && holds(file, library)).lastIndexOf(true);
  const add = (library: Library, ...needs: Library[]): void => {
    const file = served.find(({ originalPath }) => slashed(originalPath) === paths[library]);
    if (file && placeOf(library) < 0) included.splice(Math.max(...needs.map(placeOf)) + 1, 0, file);
  };
  const isImported = (library: Library): boolean =>
    placeOf(library) < 0 && included.some((file) => isLazyBundle(file) && holds(file, library));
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

function versionClash({ included }: FileList): string | undefined {
  const [core, mocks] = (['angular', 'angular-mocks'] as const).map((library) => {
    const file = included.find((one) => holds(one, library));
    return file && angularVersionOf(file);
  });
  if (!core || !mocks || core === mocks) return undefined;
  return `angular is ${core}, but angular-mocks is ${mocks}. Install angular-mocks@${core}, or list it in \`files\`.`;
}

function moxkit(config: Config, emitter: EventEmitter, logger: Logger): void {
  const { basePath, files } = config;
  shareWithWebpack(config.__karmaWebpackController?.webpackOptions ?? config.webpack);
  const paths: Paths = { moxkit: slashed(join(__dirname, 'mox.js')) };
  for (const name of ['angular', 'angular-mocks'] as const) {
    const path = findInProject(basePath, `${name}/${name}.js`);
    if (path) paths[name] = slashed(path);
  }
  for (const path of [...Object.values(paths), `${paths.moxkit}.map`]) {
    // A folder may have a name such as "app [old]", which is no glob.
    const pattern = path.replace(/[([*?]/g, '[$&]');
    files.push({ pattern, included: false, served: true, watched: false });
  }

  // On the list of real files, since one pattern may match angular-mocks and the specs alike.
  emitter.on('file_list_modified', (list: FileList) => {
    config.client.moxkit = { waitsForBundle: complete(list, paths) };
    const clash = versionClash(list);
    if (clash) logger.create('moxkit').warn(clash);
  });
}
moxkit.$inject = ['config', 'emitter', 'logger'];

module.exports = { 'framework:moxkit': ['factory', moxkit] };
