import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import { parseScript } from '../../app/source/Source';
import { moxError } from '../../core/errors';
import { isInstalled } from '../../core/installed';
import { isAngular } from '../karma/recognise';
import {
  BUNDLERS,
  describeMissing,
  locateScripts,
  whyUnloadable,
  type LocatedScript,
} from '../page/locateScripts';
import { htmlFilesIn } from '../page/projectFiles';
import { readPage, shown, type AppPage } from '../page/readPage';
import { mainModulesIn } from './mainModules';
import { installedVersion } from './packages';

export const CALL = 'moxkit init';

/** What `init` learns of an app from its page. */
export interface AppSurvey {
  page: AppPage;
  modules: string[];
  /** Such as `1.6.10`. */
  angularVersion: string;
  /** Set where the page's folder is not the only one that is served. */
  roots?: string[];
  /** AngularJS's own scripts that come from another origin, each with its package. */
  fromNpm: { src: string; name: string }[];
  /** The scripts that there is no file for. */
  missing: LocatedScript[];
  foreign: LocatedScript[];
}

const OUTPUT = /(^|\/)(dist|build|target|out|docs?|tests?|e2e)\//;
const OF_ANGULAR =
  /(1\.\d+\.\d+)\/(angular(?:-(?:animate|aria|cookies|messages|resource|route|sanitize|touch))?)(?:\.min)?\.js/;

function findPage(): string {
  const pages = htmlFilesIn(resolve('.')).filter((file) => {
    const page = attempt(readPage, file);
    return (
      !isError(page) &&
      (page.app !== undefined || page.scripts.some(({ src }) => src) || page.unfilledLine)
    );
  });
  const sources = pages.filter((file) => !OUTPUT.test(shown(file)));
  const [only, ...others] = sources.length > 0 ? sources : pages;
  if (only && others.length === 0) return only;
  if (!only)
    throw moxError(
      CALL,
      'no page in this folder loads a script.',
      `Name the page, as in: moxkit init app/index.html. If the app needs a bundler: ${BUNDLERS}`,
    );
  throw moxError(
    CALL,
    'there are several pages. Name one:',
    ...[only, ...others].slice(0, 10).map((file) => `  moxkit init ${shown(file)}`),
  );
}

export function surveyApp(given: string | undefined): AppSurvey {
  const page = attempt(readPage, given === undefined ? findPage() : resolve(given));
  if (isError(page)) throw moxError(CALL, page.message);
  const obstacle = whyUnloadable(page);
  if (obstacle) throw moxError(CALL, obstacle);

  const locate = (...roots: [string, ...string[]]): LocatedScript[] =>
    locateScripts(page, { roots, replace: {} });
  const withStatus = (all: LocatedScript[], status: string): LocatedScript[] =>
    all.filter((one) => one.status === status);
  // A development server often serves the project's folder too, for bower_components or node_modules.
  const roots: [string, string] = [dirname(page.file), resolve('.')];
  const needsRoots =
    withStatus(locate(...roots), 'missing').length < withStatus(locate(roots[0]), 'missing').length;
  const scripts = needsRoots ? locate(...roots) : locate(roots[0]);
  const texts = scripts.map(({ status, path, text }) =>
    status === 'local' ? readFileSync(path, 'utf8') : text,
  );
  const importing = scripts.find(
    (_script, at) =>
      /^(import\s.*['"];?|export\s.*)\s*$/m.test(texts[at] ?? '') && !parseScript(texts[at] ?? ''),
  );
  if (importing)
    throw moxError(
      CALL,
      `${importing.src ?? shown(page.file)} has imports, so the app needs a bundler. ${BUNDLERS}`,
    );

  const foreign = withStatus(scripts, 'foreign');
  const missing = withStatus(scripts, 'missing');
  const fromNpm = foreign.flatMap(({ src = '' }) => {
    const [, version, name] = OF_ANGULAR.exec(src) ?? [];
    return version && name ? { src, name, version } : [];
  });
  const angularVersion =
    texts
      .map((text) => (isAngular(text) ? /AngularJS v(1\.\d+\.\d+)/.exec(text)?.[1] : undefined))
      .find(Boolean) ??
    fromNpm.find(({ name }) => name === 'angular')?.version ??
    (texts.some(isAngular) ? installedVersion('angular') : undefined);
  const uninstalled = missing.filter(
    ({ src = '', path }) =>
      isInstalled(src) ||
      !angularVersion ||
      (/\b(lib|vendor)s?\//.test(src) && !existsSync(dirname(path))),
  );
  if (uninstalled.length > 0)
    throw moxError(
      CALL,
      describeMissing(page, uninstalled[0] as LocatedScript),
      "Install the app's libraries or run its build, and try again.",
    );
  if (!angularVersion)
    throw moxError(
      CALL,
      `no script of ${shown(page.file)} is AngularJS.`,
      `If the app needs a bundler: ${BUNDLERS}`,
    );
  if (Number(angularVersion.split('.')[1]) < 5)
    throw moxError(CALL, `the app has AngularJS ${angularVersion}, and moxkit needs 1.5 or later.`);

  const own = texts.filter((_text, at) => !isInstalled(scripts[at]?.src ?? ''));
  const modules = page.app ? [page.app] : mainModulesIn(own);
  if (modules.length === 0)
    throw moxError(
      CALL,
      `${shown(page.file)} has no ng-app, and none of its scripts starts or defines a module.`,
    );
  return {
    page,
    modules,
    angularVersion,
    fromNpm,
    missing,
    roots: needsRoots ? roots : undefined,
    foreign: foreign.filter(({ src }) => !fromNpm.some((one) => one.src === src)),
  };
}
