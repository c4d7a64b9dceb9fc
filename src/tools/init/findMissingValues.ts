import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import uniq from 'lodash-es/uniq';
import uniqBy from 'lodash-es/uniqBy';
import type { LoadedApp } from '../inBrowser/surveyApp';
import { isBuildOutput, DOCS_OR_TESTS, pageFilesIn } from '../page/projectFiles';
import { displayPath } from '../page/readPage';
import { moduleGraphOf, missingModules } from './loadedApp';
import { readServerTemplate, type ServerValue } from './readServerTemplate';

/** The globals, values and modules that the app uses but none of its scripts defines. */
export interface MissingValues {
  /** The values that a server-side template defines, each with that template's path. */
  supplied: (ServerValue & { template: string })[];
  /** The missing globals that no server-side template defines. */
  globals: string[];
  modules: string[];
}

const WHOLE_PAGE = /<html\b|\bng[-:_]app\b/i;

function packageOf(path: string): string[] {
  const folder = dirname(path);
  if (folder === path) return [];
  return existsSync(join(folder, 'package.json')) ? [folder] : packageOf(folder);
}

/**
 * Reads the HTML files and server-side templates that may define values for the app. It searches the current
 * folder and, if `source` is a Karma config, the npm package that contains that config.
 */
function templatesFor(source: string, isPage: boolean): { file: string; text: string }[] {
  const folders = [resolve('.'), ...(isPage ? [] : packageOf(source))];
  return (
    uniq([...(isPage ? [source] : []), ...uniq(folders).flatMap(pageFilesIn)])
      .filter(
        (file) =>
          file === source ||
          !(isBuildOutput(displayPath(file)) || DOCS_OR_TESTS.test(displayPath(file))),
      )
      .filter((file) => existsSync(file))
      .map((file) => ({ file, text: readFileSync(file, 'utf8') }))
      // If `source` is a page, other complete HTML pages are skipped, because their scripts never run in that
      // page.
      .filter(({ file, text }) => !isPage || file === source || !WHOLE_PAGE.test(text))
  );
}

/**
 * Works out which globals, values and modules the app expects its server to define. `globals` are the
 * undefined globals that made the app's scripts throw. `source` is the app's page or Karma config.
 */
export function findMissingValues(
  app: LoadedApp,
  roots: string[],
  globals: string[],
  source: { file: string; isPage: boolean },
): MissingValues {
  const graph = moduleGraphOf(app, roots);
  const missing = missingModules(app, roots);
  const all = templatesFor(resolve(source.file), source.isPage).flatMap(({ file, text }) =>
    readServerTemplate(text, /\.html?$/i.test(file)).map((one) => ({
      ...one,
      template: displayPath(file),
    })),
  );
  const defined = all.flatMap(({ kind, name }) =>
    kind === 'module' && missing.includes(name) ? name : [],
  );
  const isLacking = (one: ServerValue): boolean => {
    if (one.kind === 'module') return defined.includes(one.name);
    if (one.kind === 'global') return globals.includes(one.name) || !app.globals.includes(one.name);
    return (
      (defined.includes(one.module) || graph.some(({ name }) => name === one.module)) &&
      !graph.some(({ services }) => services.includes(one.name))
    );
  };
  const supplied = uniqBy(all.filter(isLacking), ({ kind, name }) => `${kind} ${name}`);
  return {
    supplied,
    globals: globals.filter(
      (name) => !supplied.some((one) => one.kind === 'global' && one.name === name),
    ),
    modules: missing.filter((name) => !defined.includes(name)),
  };
}
