import type { EventEmitter } from 'node:events';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { angularVersionOf, holds, type KarmaFile, type Library } from './recognise';

interface Config {
  basePath: string;
  files: object[];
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

/** Puts each library that the page lacks after those that it needs. */
function complete({ served, included }: FileList, paths: Paths): void {
  const placeOf = (library: Library): number =>
    included.map((file) => holds(file, library)).lastIndexOf(true);
  const add = (library: Library, ...needs: Library[]): void => {
    const file = served.find(({ originalPath }) => slashed(originalPath) === paths[library]);
    if (file && placeOf(library) < 0) included.splice(Math.max(...needs.map(placeOf)) + 1, 0, file);
  };
  add('angular', 'jasmine', 'jquery');
  add('angular-mocks', 'jasmine', 'angular');
  add('moxkit', 'jasmine', 'angular', 'angular-mocks');
}

function versionClash({ included }: FileList): string | undefined {
  const [core, mocks] = (['angular', 'angular-mocks'] as const).map((library) => {
    const file = included.find((one) => holds(one, library));
    return file && angularVersionOf(file);
  });
  if (!core || !mocks || core === mocks) return undefined;
  return `angular is ${core}, but angular-mocks is ${mocks}. Install angular-mocks@${core}, or list it in \`files\`.`;
}

function moxkit({ basePath, files }: Config, emitter: EventEmitter, logger: Logger): void {
  const paths: Paths = { moxkit: slashed(join(__dirname, 'mox.js')) };
  for (const name of ['angular', 'angular-mocks'] as const) {
    const path = findInProject(basePath, `${name}/${name}.js`);
    if (path) paths[name] = slashed(path);
  }
  for (const path of Object.values(paths)) {
    // A folder may have a name such as "app [old]", which is no glob.
    const pattern = path.replace(/[([*?]/g, '[$&]');
    files.push({ pattern, included: false, served: true, watched: false });
  }

  // On the list of real files, since one pattern may match angular-mocks and the specs alike.
  emitter.on('file_list_modified', (list: FileList) => {
    complete(list, paths);
    const clash = versionClash(list);
    if (clash) logger.create('moxkit').warn(clash);
  });
}
moxkit.$inject = ['config', 'emitter', 'logger'];

module.exports = { 'framework:moxkit': ['factory', moxkit] };
