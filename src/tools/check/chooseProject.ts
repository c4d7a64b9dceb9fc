import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import { minimatch } from 'minimatch';
import { moxError } from '../../core/errors';
import { isRecord } from '../../core/objects';
import { findOurConfig } from '../init/chooseNames';
import { isScriptFile } from '../init/chooseSource';
import { inspectPage } from '../init/surveyPage';
import { toPosixPath } from '../karma/fileList';
import type { KarmaConfig } from '../karma/KarmaConfig';
import { pageLoadError } from '../karma/PageFiles';
import { pageSettingsOf } from '../karma/pageSettings';
import { readConfig } from '../karma/readConfig';
import { openPage } from '../page/openPage';
import { PageLoad } from '../page/PageLoad';
import { readPage, displayPath } from '../page/readPage';
import type { Site } from '../page/Site';
import type { PageProject } from './checkInJsdom';
import type { KarmaProject } from './checkInKarma';
import { filesMatching } from './filesMatching';
import { CALL } from './CheckRun';

export type Project = (PageProject | KarmaProject) & { notes?: string[] };

/**
 * Describes a page that is checked without a Karma config. AngularJS scripts that the page loads
 * from a CDN are replaced with their copies in node_modules.
 */
function projectWithoutConfig(file: string, roots: string[]): PageProject {
  const { load, fromNpm } = inspectPage(CALL, file, roots);
  const copies = fromNpm.map((one) => ({
    ...one,
    path: resolve(`node_modules/${one.name}/${one.name}.js`),
  }));
  const [installed, absent] = [true, false].map((is) =>
    copies.filter(({ path }) => existsSync(path) === is),
  );
  if (absent?.some(({ name }) => name === 'angular'))
    throw moxError(
      CALL,
      `${displayPath(load.page.file)} loads ${absent.map(({ src }) => src).join(', ')} from another origin, and the check has no network.`,
      `Install a copy: npm install --save-dev ${absent.map(({ name, version }) => `${name}@${version}`).join(' ')}`,
    );
  const replace = Object.fromEntries((installed ?? []).map(({ src, path }) => [src, path]));
  return { load: new PageLoad(load.page, { ...load.site, replace }), basePath: resolve('.') };
}

function filesOf({ files, exclude, basePath }: KarmaConfig, isIncluded: boolean): string[] {
  const absolute = (pattern: unknown): string => toPosixPath(resolve(basePath, String(pattern)));
  const found = (files as unknown[])
    .filter((one) => (!isRecord(one) || one.included !== false) === isIncluded)
    .flatMap((one) => filesMatching(absolute(isRecord(one) ? one.pattern : one)));
  return [...new Set(found)].filter(
    (path) => !exclude.some((one) => minimatch(path, absolute(one))),
  );
}

function projectOfConfig(file: string, config: KarmaConfig, roots: string[]): Project {
  const { basePath, preprocessors } = config;
  const settings = pageSettingsOf(config.moxkit, basePath);
  const needsKarma =
    !settings ||
    Object.values(preprocessors)
      .flat()
      .some((name) => name !== 'coverage');
  if (needsKarma && roots.length > 0)
    throw moxError(
      CALL,
      `--root is for a page in jsdom, and ${displayPath(file)} loads the app through Karma.`,
    );
  if (!settings) return { file, config };
  const site: Site =
    roots.length > 0
      ? { ...settings, roots: openPage(CALL, settings.file, roots).site.roots }
      : settings;
  const page = attempt(readPage, settings.file);
  if (isError(page)) throw moxError(CALL, page.message);
  const load = new PageLoad(page, site);
  const fault = pageLoadError(load);
  if (fault) throw moxError(CALL, fault);
  if (needsKarma) return { file, config, load };
  const specs = filesOf(config, true).filter((path) => /\.[cm]?js$/.test(path));
  return { load, basePath, specs, served: filesOf(config, false) };
}

/**
 * Decides how to load the app. `given` is the HTML page or Karma config named on the command line. It
 * defaults to the current folder's Karma config that mentions moxkit. If `given` is a page and that config
 * loads the same page, the config's settings apply too.
 */
export async function chooseProject(given: string | undefined, roots: string[]): Promise<Project> {
  if (given !== undefined && !isScriptFile(given)) {
    const file = findOurConfig();
    // Reading the config fails if its plugins aren't installed. The page is then checked without
    // the config.
    const config = file && (await readConfig(CALL, file).catch((error: Error) => error));
    if (!file || !config) return projectWithoutConfig(given, roots);
    const page = isError(config) ? undefined : pageSettingsOf(config.moxkit, config.basePath)?.file;
    if (page === resolve(given)) return projectOfConfig(file, config as KarmaConfig, roots);
    const reason = isError(config)
      ? `it can't be read: ${config.message.split('\n')[0]?.replace(/.*?can't read \S+ /, '')}`
      : "it doesn't load this page.";
    return {
      ...projectWithoutConfig(given, roots),
      notes: [`The options in the specs of ${file} are not used, since ${reason}`],
    };
  }
  const file = given ?? findOurConfig();
  if (file === undefined)
    throw moxError(
      CALL,
      'it needs a page, and this folder has no Karma config with moxkit.',
      `Name the app's page, as in: ${CALL} app/index.html. If the app loads only through Karma, run moxkit init first.`,
    );
  const config = await readConfig(CALL, file);
  if (!config.frameworks.includes('moxkit'))
    throw moxError(
      CALL,
      `${displayPath(file)} doesn't load moxkit. Run this first: npx moxkit init ${displayPath(file)}`,
    );
  return projectOfConfig(file, config, roots);
}
