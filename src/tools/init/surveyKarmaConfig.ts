import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import { moxError } from '../../core/errors';
import { isRecord } from '../../core/objects';
import { surveyApp, type LoadedApp } from '../inPage/surveyApp';
import type { KarmaConfig } from '../karma/KarmaConfig';
import { readConfig } from '../karma/readConfig';
import { runInKarma } from '../karma/runInKarma';
import { buildAdvice } from '../page/buildAdvice';
import { shown } from '../page/readPage';
import { AMD } from '../page/whyUnloadable';
import { browserSettings, canStartBrowsers, findBrowser } from './findBrowser';
import {
  globalsBehind,
  librariesAmong,
  mainModulesOf,
  missingModules,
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

function requireUsable(source: string, config: KarmaConfig): void {
  const { frameworks } = config;
  const loader = frameworks.find((name) => /^(requirejs|systemjs|jspm)$/.test(name));
  if (loader)
    throw moxError(
      CALL,
      `${source} loads the app with ${loader === 'requirejs' ? 'RequireJS' : 'SystemJS'}. ${AMD}`,
    );
  if (!frameworks.some((name) => /^(jasmine|mocha)/.test(name)))
    throw moxError(
      CALL,
      `${source} has the frameworks [${frameworks.join(', ')}], and moxkit needs Jasmine or Mocha.`,
      "Name the app's page instead, and init writes a config with Jasmine.",
    );
  const unbuilt = includedPatterns(config).find(
    (path) => /^(dist|build)\/[^*]*$/.test(shown(path)) && !existsSync(path),
  );
  if (unbuilt)
    throw moxError(
      CALL,
      `${source} loads ${shown(unbuilt)}, but there is no such file.`,
      "Run the app's build, and try again.",
    );
}

export async function surveyKarmaConfig(
  file: string,
  options: InitOptions,
  manifest: Manifest,
): Promise<Survey> {
  const source = shown(file);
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
  if (!app.angularVersion)
    throw moxError(
      CALL,
      `${source} doesn't load AngularJS.`,
      app.errors[0] && `A script threw as it loaded: ${app.errors[0]}`,
      app.hasAmdLoader
        ? AMD
        : `Are the app's libraries installed? If it needs a build: ${buildAdvice(file)}`,
    );
  requireSupportedAngular(CALL, app.angularVersion);

  const modules =
    options.modules.length > 0
      ? requireDefined(CALL, app, options.modules)
      : mainModulesOf(CALL, source, app);
  const replaced = config.browsers.join(', ');
  return {
    source,
    modules,
    libraries: librariesAmong(app, modules),
    angularVersion: app.angularVersion,
    lacks: {
      // angular-mocks defines these, and the new config adds it.
      globals: globalsBehind(app, '').filter((name) => !/^(module|inject)$/.test(name)),
      modules: missingModules(app, modules),
    },
    hasServerScript: false,
    notes: [
      ...(browser
        ? [`The new config uses ${browser.name}${replaced && ` in place of ${replaced}`}.`]
        : []),
      ...upgrade,
    ],
    packages: app.hasMocks ? {} : { 'angular-mocks': app.angularVersion },
    configFor: (specs) => extendingConfig(source, browser, specs),
  };
}
