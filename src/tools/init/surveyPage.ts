import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { moxError } from '../../core/errors';
import { isInstalled } from '../../core/installed';
import type { LoadedApp } from '../inBrowser/surveyApp';
import { isAngular } from '../karma/recognise';
import { buildAdvice, buildFirst } from '../page/buildAdvice';
import { codeOf, describeMissing, type LocatedScript } from '../page/locateScripts';
import { openPage } from '../page/openPage';
import { PageLoad } from '../page/PageLoad';
import { isBuildOutput } from '../page/projectFiles';
import { displayPath } from '../page/readPage';
import { AMD_ADVICE } from '../page/whyUnloadable';
import { findBrowser } from './findBrowser';
import { mainModulesOf, requireDefined, requireSupportedAngular } from './loadedApp';
import { mainModulesIn } from './mainModules';
import { installedVersion, runnerPackages, type Manifest } from './packages';
import { pageConfig } from './starterFiles';
import { CALL, type InitOptions, type Survey } from './Survey';
import { tryPage } from './tryPage';

const ANGULAR_CDN_URL =
  /(1\.\d+\.\d+)\/(angular(?:-(?:animate|aria|cookies|messages|resource|route|sanitize|touch))?)(?:\.min)?\.js/;

/**
 * Matches the version number in AngularJS's source: in the banner comment, an `errors.angularjs.org` URL or
 * `version.full`. The banner alone isn't enough, because a bundler may strip it.
 */
const VERSION = /(?:AngularJS v|errors\.angularjs\.org\/|\bfull: ?\\?["'])(1\.\d+\.\d+)/;

/** An AngularJS script that the page loads from a CDN, and the npm package that can replace it. */
export interface FromNpm {
  src: string;
  name: string;
  version: string;
}

/** Inspects a page's scripts without running them. Throws if the page can't be used. */
export function inspectPage(
  call: string,
  file: string,
  roots: string[],
): { load: PageLoad; fromNpm: FromNpm[]; angularVersion: string } {
  const load = openPage(call, file, roots);
  const { page, scripts } = load;
  const fromNpm = load.withStatus('foreign').flatMap(({ src = '' }) => {
    const [, version, name] = ANGULAR_CDN_URL.exec(src) ?? [];
    return version && name ? { src, name, version } : [];
  });
  const angular = scripts.map((script) => codeOf(page, script)).find(isAngular);
  const angularVersion = angular
    ? (VERSION.exec(angular)?.[1] ?? installedVersion('angular'))
    : fromNpm.find(({ name }) => name === 'angular')?.version;
  const isLibrary = ({ src = '', path }: LocatedScript): boolean =>
    isInstalled(src) || (/\b(lib|vendor)s?\//.test(src) && !existsSync(dirname(path)));
  const uninstalled = load.withStatus('missing').find((one) => !angularVersion || isLibrary(one));
  if (uninstalled && isBuildOutput(uninstalled.src ?? ''))
    throw moxError(call, describeMissing(page, uninstalled), buildFirst());
  if (uninstalled)
    throw moxError(
      call,
      describeMissing(page, uninstalled),
      "Install the app's libraries, or name the folder that its server serves with --root.",
      isLibrary(uninstalled) ? undefined : `If a build writes that file: ${buildAdvice(page.file)}`,
    );
  if (!angularVersion)
    throw moxError(
      call,
      `no script of ${displayPath(page.file)} is AngularJS.`,
      scripts.some(({ src = '' }) => /\brequire(\.min)?\.js/.test(src))
        ? `It loads the app with RequireJS. ${AMD_ADVICE}`
        : `If the app needs a bundler: ${buildAdvice(page.file)}`,
    );
  requireSupportedAngular(call, angularVersion);
  return { load, fromNpm, angularVersion };
}

/**
 * Returns the modules that a page bootstraps. `app` is the result of running its scripts, if they
 * could be run, and `defined` lists the modules that those scripts have defined.
 */
export function modulesOfPage(
  call: string,
  load: PageLoad,
  app?: LoadedApp,
  defined = app?.modules.map(({ name }) => name),
): string[] {
  const { page, scripts } = load;
  const [missing] = load.withStatus('missing');
  const isAppModule = (name: string): boolean =>
    page.app ? name === page.app : !/^ng([A-Z]|$)/.test(name);
  if (missing && defined && !defined.some(isAppModule))
    throw moxError(
      call,
      describeMissing(page, missing),
      `No other script defines the app's module. If a build writes that file: ${buildFirst()} Else name the folder that the server serves with --root.`,
    );
  if (page.app) return [page.app];
  if (app?.started.length) return mainModulesOf(call, displayPath(page.file), app);
  // The app may delay `angular.bootstrap` until a server responds, which never happens here. So the app's source
  // is searched for the call.
  const own = scripts.filter(({ src = '' }) => !isInstalled(src));
  const read = mainModulesIn(own.map((script) => codeOf(page, script)));
  const nothing = { started: [], errors: [], modules: [] } as unknown as LoadedApp;
  return read.length > 0 ? read : mainModulesOf(call, displayPath(page.file), app ?? nothing);
}

export async function surveyPage(
  file: string,
  options: InitOptions,
  manifest: Manifest,
): Promise<Survey> {
  const { load, fromNpm, angularVersion } = inspectPage(CALL, file, options.roots);
  const { page, site } = load;
  const missing = load.withStatus('missing');
  const replace = Object.fromEntries(
    fromNpm.map(({ src, name }) => [src, `node_modules/${name}/${name}.js`]),
  );
  const choose = (app?: LoadedApp): string[] => {
    if (options.modules.length === 0) return modulesOfPage(CALL, load, app);
    return app ? requireDefined(CALL, app, options.modules) : options.modules;
  };
  const found = Object.values(replace).every((path) => existsSync(path))
    ? await tryPage(new PageLoad(page, { ...site, replace }), choose)
    : {
        modules: choose(),
        libraries: [],
        missingValues: { supplied: [], globals: [], modules: [] },
      };

  const browser = findBrowser();
  const runner = runnerPackages(manifest, browser);
  const hasAngular = !!{ ...manifest.dependencies, ...manifest.devDependencies }.angular;
  const names = ['angular-mocks', ...fromNpm.map(({ name }) => name)].filter(
    (name) => name !== 'angular' || !hasAngular,
  );
  const roots = String(site.roots) === dirname(page.file) ? undefined : site.roots.map(displayPath);
  const { prefixes = [] } = site;
  return {
    ...found,
    source: displayPath(page.file),
    angularVersion,
    hasServerScript: load.withStatus('template').length > 0,
    notes: [
      ...(roots || prefixes.length > 0
        ? [
            `Its files are served from ${site.roots.map(displayPath).join(' and ')}${prefixes.length > 0 ? `, under ${prefixes.join(' and ')}` : ''}. --root names other folders.`,
          ]
        : []),
      ...missing.map((script) => `${describeMissing(page, script)} The config leaves it out.`),
      ...load
        .withStatus('foreign')
        .filter(({ src = '' }) => !(src in replace))
        .map(
          ({ src }) =>
            `${src} is from another origin, and is not loaded. Name a local copy under "replace" in the config.`,
        ),
      ...(browser.isInstalled
        ? []
        : ['No browser was found. The config names Firefox, so install that.']),
      ...runner.notes,
    ],
    packages: {
      ...Object.fromEntries(names.map((name) => [name, angularVersion])),
      ...runner.packages,
    },
    configFor: (specs) =>
      pageConfig(
        {
          page: displayPath(page.file),
          roots,
          prefixes,
          replace,
          missing: missing.map(({ src = '' }) => src),
        },
        browser,
        specs,
      ),
  };
}
