import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import { moxError } from '../../core/errors';
import { isRecord } from '../../core/objects';
import { listBriefly } from '../../core/show';
import { surveyApp, type LoadedApp } from '../inBrowser/surveyApp';
import { toPosixPath } from '../karma/fileList';
import type { KarmaConfig } from '../karma/KarmaConfig';
import { readConfig } from '../karma/readConfig';
import { runInKarma } from '../karma/runInKarma';
import { buildAdvice, buildFirst } from '../page/buildAdvice';
import { displayPath } from '../page/readPage';
import { AMD_ADVICE } from '../page/whyUnloadable';
import { browserSettings, canStartBrowsers, findBrowser } from './findBrowser';
import { findMissingValues } from './findMissingValues';
import { findTemplates } from './findTemplates';
import {
  missingGlobalsOf,
  librariesAmong,
  mainModulesOf,
  requireDefined,
  requireSupportedAngular,
} from './loadedApp';
import { upgradeAdvice, type Manifest } from './packages';
import { extendingConfig } from './starterFiles';
import { CALL, type InitOptions, type Survey } from './Survey';

/** The patterns of the scripts that a config loads, as absolute paths. */
export const includedPatterns = ({ files, basePath }: KarmaConfig): string[] =>
  (files as unknown[])
    .filter((one) => !isRecord(one) || one.included !== false)
    .map((one) => resolve(basePath, String(isRecord(one) ? one.pattern : one)));

/**
 * Lists the paths in a config's `files` that don't exist, ignoring globs and URLs. Karma only warns about a
 * missing file.
 */
const missingFiles = (config: KarmaConfig): string[] =>
  includedPatterns(config)
    .filter((path) => !/[*?{([]|\w\w:/.test(displayPath(path)) && !existsSync(path))
    .map(displayPath);

function requireUsable(source: string, config: KarmaConfig): void {
  const { frameworks } = config;
  const loader = frameworks.find((name) => /^(requirejs|systemjs|jspm)$/.test(name));
  if (loader)
    throw moxError(
      CALL,
      `${source} loads the app with ${loader === 'requirejs' ? 'RequireJS' : 'SystemJS'}. ${AMD_ADVICE}`,
    );
  if (!frameworks.some((name) => /^(jasmine|mocha)/.test(name)))
    throw moxError(
      CALL,
      `${source} has the frameworks [${frameworks.join(', ')}], and moxkit needs Jasmine or Mocha.`,
      "Name the app's page instead, and init writes a config with Jasmine.",
    );
  const unbuilt = missingFiles(config).find((path) => /^(dist|build)\//.test(path));
  if (unbuilt)
    throw moxError(CALL, `${source} loads ${unbuilt}, but there is no such file.`, buildFirst());
}

export async function surveyKarmaConfig(
  file: string,
  options: InitOptions,
  manifest: Manifest,
): Promise<Survey> {
  const source = displayPath(file);
  if (options.roots.length > 0)
    throw moxError(CALL, `--root is for a page, and ${source} is a Karma config.`);
  const config = await readConfig(CALL, file);
  if (config.frameworks.includes('moxkit'))
    throw moxError(
      CALL,
      `${source} has moxkit already. Run it: npx karma start ${source} --single-run`,
    );
  requireUsable(source, config);

  const browser = canStartBrowsers(config) ? undefined : findBrowser();
  if (browser?.isInstalled === false)
    throw moxError(
      CALL,
      `it loads the app in a browser, and found none.`,
      'Install Firefox, Chrome or Chromium, or set FIREFOX_BIN or CHROME_BIN.',
    );
  const upgrade = upgradeAdvice(manifest, config.frameworks.includes('jasmine'));
  const task = { isSurvey: true, code: String(surveyApp) };
  const app = attempt(() =>
    runInKarma<LoadedApp>(CALL, resolve(file), task, browser && browserSettings(browser)),
  );
  if (isError(app)) throw new Error([app.message, ...upgrade].join('\n'));
  const missing = missingFiles(config);
  const missingNote =
    missing.length > 0
      ? `${source} lists files that don't exist: ${listBriefly(missing)}.`
      : undefined;
  if (!app.angularVersion)
    throw moxError(
      CALL,
      `${source} doesn't load AngularJS.`,
      missingNote ?? (app.errors[0] && `A script threw as it loaded: ${app.errors[0]}`),
      app.hasAmdLoader
        ? AMD_ADVICE
        : `Are the app's libraries installed? If it needs a build: ${buildAdvice(file)}`,
    );
  requireSupportedAngular(CALL, app.angularVersion);

  const modules =
    options.modules.length > 0
      ? requireDefined(CALL, app, options.modules)
      : mainModulesOf(CALL, source, app);
  // `module` and `inject` aren't really missing: they come from angular-mocks, which the new config adds.
  const globals = missingGlobalsOf(app, '').filter((name) => !/^(module|inject)$/.test(name));
  const replaced = config.browsers.join(', ');
  const templates = findTemplates(config, includedPatterns(config));
  return {
    source,
    templateRoot: templates && toPosixPath(relative(config.basePath, templates)),
    modules,
    libraries: librariesAmong(app, modules),
    angularVersion: app.angularVersion,
    missingValues: findMissingValues(app, modules, globals, { file, isPage: false }),
    hasServerScript: false,
    notes: [
      ...(browser
        ? [`The new config uses ${browser.name}${replaced && ` in place of ${replaced}`}.`]
        : []),
      ...(missingNote ? [`${missingNote} Are the app's libraries installed?`] : []),
      ...upgrade,
    ],
    packages: app.hasMocks ? {} : { 'angular-mocks': app.angularVersion },
    configFor: (specs) =>
      extendingConfig(source, browser, specs, templates && displayPath(templates)),
  };
}
