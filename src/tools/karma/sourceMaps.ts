import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, relative, resolve } from 'node:path';
import countBy from 'lodash-es/countBy';
import groupBy from 'lodash-es/groupBy';
import maxBy from 'lodash-es/maxBy';
import once from 'lodash-es/once';
import { Script, type SourceFile } from '../../app/scripts/Script';
import { isTemplateFile } from '../../app/scripts/sourcePath';
import { isInstalled } from '../../core/installed';
import { loadSourceMaps } from '../../core/large';
import { getOwn } from '../../core/objects';
import { isFile } from '../page/Site';
import { addServedFile, toPosixPath, type KarmaFiles } from './fileList';
import { containsLibrary, type KarmaFile } from './recognise';

type MappedFile = KarmaFile & { sourceMap?: object };

const readFile = (path: string): string | undefined =>
  isFile(path) ? readFileSync(path, 'utf8') : undefined;

/**
 * Lists the files below a folder, except hidden ones and node_modules. bower_components is
 * included, because gulp's source maps refer to its files by bare file name.
 */
function filesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') return [];
    const path = `${folder}/${entry.name}`;
    return entry.isDirectory() ? filesUnder(path) : [path];
  });
}

/**
 * Finds the file on disk for each source in a source map. Files are matched by the end of their
 * path, because the map may be relative to an unknown folder, such as webpack's `context`.
 */
function findOnDisk(
  sources: SourceFile[],
  script: Script,
  basePath: string,
  filesNamed: (name: string) => string[],
): Map<SourceFile, string> {
  const mapFolder = (script.mapPath() ?? script.path).replace(/[^/]*$/, '');
  const choices = sources.map((source) => {
    const named = toPosixPath(resolve(basePath, source.path));
    const inFolder = source.path.startsWith(mapFolder) ? mapFolder.length : 0;
    const tail = `/${source.path.slice(inFolder).replace(/^(\/source\/|\/|(\.\.\/)+)/, '')}`;
    const paths =
      isFile(named) && source.path !== script.path
        ? [named]
        : filesNamed(basename(tail)).filter(
            (path) => path.endsWith(tail) && path !== toPosixPath(resolve(basePath, script.path)),
          );
    return { source, files: paths.map((path) => ({ path, folder: path.slice(0, -tail.length) })) };
  });
  const votes = countBy(
    choices.flatMap(({ files }) => files),
    'folder',
  );
  return new Map(
    choices.flatMap(({ source, files }) => {
      const best = maxBy(files, ({ path, folder }) =>
        files.length > 1 && readFile(path) === source.content ? Infinity : votes[folder],
      );
      return best ? [[source, best.path] as const] : [];
    }),
  );
}

/**
 * Gives Karma each script's source map, for use in stack traces, and serves the maps and source files to the
 * browser. A source map may give a wrong path for a source file. The returned object has the real path for
 * each wrong one, relative to `basePath`.
 */
export function attachSourceMaps(list: KarmaFiles, basePath: string): Record<string, string> {
  const renamed: Record<string, string> = {};
  const fromBase = (path: string): string => toPosixPath(relative(basePath, path));
  const projectFiles = once(() =>
    groupBy(filesUnder(toPosixPath(basePath)), (path) => basename(path)),
  );
  const filesNamed = (name: string): string[] => {
    // If the project has no such file, it may be a library's: `lodash.js` is looked for in
    // node_modules/lodash.
    const library = toPosixPath(
      resolve(basePath, 'node_modules', name.replace(/(\.min)?\.js$/, '')),
    );
    const own = getOwn(projectFiles(), name) as string[] | undefined;
    return own ?? (isFile(`${library}/package.json`) ? filesUnder(library) : []);
  };
  const served = new Set(list.served.map(({ path }) => toPosixPath(path)));
  const serveAsItIs = (path: string): void => {
    if (served.has(path)) return;
    served.add(path);
    // `addServedFile` would reuse Karma's entry for this file, which may hold a preprocessed version. Passing it
    // an empty list forces a new entry.
    list.served.push(addServedFile({ served: [], included: [] }, path, () => readFile(path) ?? ''));
  };

  for (const file of list.included as MappedFile[]) {
    if (file.isUrl || isInstalled(fromBase(file.originalPath)) || containsLibrary(file, 'moxkit'))
      continue;
    // Karma serves a file outside `basePath` by its absolute path, so the browser knows it by that path.
    const path = fromBase(file.path).startsWith('../')
      ? toPosixPath(file.path)
      : fromBase(file.path);
    const text = String(file.content ?? readFile(file.originalPath) ?? '');
    const script = new Script(text, path, (map) => readFile(resolve(basePath, map)));
    const mapPath = script.mapPath();
    // A missing map is served as an empty file, or Karma would warn about the 404.
    if (mapPath) serveAsItIs(toPosixPath(resolve(basePath, mapPath)));

    const sources = script
      .parts()
      .flatMap((part) => (isInstalled(part.path) ? [] : part.sources()))
      .filter((source) => !isInstalled(source.path) && !/^\(?webpack\b/.test(source.path));
    const onDisk = findOnDisk(sources, script, basePath, filesNamed);
    for (const [source, found] of onDisk) {
      if (fromBase(found) !== source.path) renamed[source.path] = fromBase(found);
      if (source.content === undefined || isTemplateFile(found)) serveAsItIs(found);
    }

    const map = script.map();
    if (!map || file.sourceMap) continue;
    file.sourceMap = {
      ...loadSourceMaps().encodedMap(map),
      sourceRoot: undefined,
      sourcesContent: undefined,
      // Karma resolves these paths against the script's path as it appears in a stack trace. So they must be
      // relative if the script is inside `basePath`, and absolute otherwise.
      sources: script.sources().map((one) => {
        const source = onDisk.get(one) ?? resolve(basePath, one.path);
        return toPosixPath(isAbsolute(path) ? source : relative(dirname(file.path), source));
      }),
    };
  }
  return renamed;
}
