import { existsSync, readFileSync } from 'node:fs';
import { relative } from 'node:path';
import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import { SERVER_VALUES_ADVICE, SERVER_VALUES_FILE } from '../../core/serverValues';
import type { Loaded } from '../../entries/loadOrder';
import { installBaseline } from '../baseline/inBrowser/installBaseline';
import { librariesAmong } from '../init/loadedApp';
import { modulesOfPage } from '../init/surveyPage';
import { callText } from '../inBrowser/callText';
import { afterApp, beforeApp } from '../inBrowser/guards';
import { surveyApp, type LoadedApp } from '../inBrowser/surveyApp';
import { JsdomBrowser } from '../jsdom/JsdomBrowser';
import { addLibraries, findLibraries } from '../karma/addLibraries';
import { addServedFile, toPosixPath, urlPathOf, type KarmaFiles } from '../karma/fileList';
import { containsLibrary, type KarmaFile } from '../karma/recognise';
import { attachSourceMaps } from '../karma/sourceMaps';
import { describeMissing } from '../page/locateScripts';
import type { PageLoad } from '../page/PageLoad';
import { baseFolderOf } from '../page/Site';
import { readSiteText } from '../page/siteText';
import { describeBrowserError, describeThrow } from './describeErrors';
import { checkInBrowser, type BrowserResult } from './inBrowser/checkInBrowser';
import { noteLoadErrors } from './inBrowser/loadErrors';
import { stubKarma, stubAngularMocks, stubTestRunner } from './inBrowser/stubs';
import { CALL, type CheckJob, type CheckRun } from './CheckRun';

/**
 * An app that jsdom can load from its HTML page. `specs` and `served` come from the app's Karma config, if
 * there is one.
 */
export interface PageProject {
  load: PageLoad;
  basePath: string;
  /** The scripts in the Karma config's `files`. Undefined if there is no config. */
  specs?: string[];
  /** The files that the config serves without loading them as scripts, such as translation tables. */
  served?: string[];
}

const SETS_OPTIONS = /\bcheckApp\b|\bmox\s*\.configure\b/;

/** Lists the page's scripts, and inserts moxkit's bundle where the Karma plugin would insert it. */
function listScripts(load: PageLoad, basePath: string): { list: KarmaFiles; moxkit: KarmaFile } {
  const list: KarmaFiles = { served: [], included: [] };
  list.included = [
    ...new Set(load.runnable().map(({ path, code }) => addServedFile(list, path, () => code))),
  ];
  const { moxkit } = findLibraries(basePath);
  addLibraries(list, { moxkit }, [...list.included]);
  return {
    list,
    moxkit: list.included.find((file) => containsLibrary(file, 'moxkit')) as KarmaFile,
  };
}

/**
 * Loads the project's angular-mocks if its minor version matches the app's AngularJS. Otherwise
 * loads a stub.
 */
function loadMocks(browser: JsdomBrowser, basePath: string): void {
  const { version, mock } = (browser.window.angular ?? {}) as Partial<typeof angular>;
  if (!version || mock) return;
  const path = findLibraries(basePath)['angular-mocks'];
  const code = path ? readFileSync(path, 'utf8') : '';
  if (path && code.includes(`AngularJS v1.${version.minor}.`)) browser.run({ path, code });
  else browser.evaluate(callText(stubAngularMocks));
}

/**
 * Loads the spec files, to collect the options that they pass to `checkApp` and `mox.configure`. A spec may
 * throw because there is no real test runner. That is ignored if the spec makes neither call, since the check
 * then needs nothing from it.
 */
function loadSpecs(browser: JsdomBrowser, specs: string[]): void {
  browser.evaluate(callText(stubTestRunner));
  for (const path of specs) {
    const [code, count] = [readSiteText(path, 'windows-1252'), browser.failures.length];
    browser.run({ path, code });
    if (!SETS_OPTIONS.test(code) && /\b(describe|it|suite|test|before\w*)\s*\(/.test(code))
      browser.failures.length = count;
  }
}

/**
 * Returns the modules to check: `named`, or by default the modules that the page bootstraps. If the list
 * mixes the app's own modules with third-party ones, the third-party ones are passed to `mox.configure` as
 * `libraries`. If a spec calls `checkApp`, this function only returns `named`.
 */
function chooseModules(browser: JsdomBrowser, load: PageLoad, named: string[]): string[] {
  const { api, commandApi } = (Reflect.get(browser.window, Symbol.for('moxkit')) ?? {}) as Loaded;
  if (!commandApi || commandApi.declaredChecks().length > 0) return named;
  const app = browser.evaluate<LoadedApp>(callText(surveyApp));
  const defined = commandApi
    .moduleNames()
    .filter((name) => commandApi.originOf(name) !== undefined);
  const roots = named.length > 0 ? named : modulesOfPage(CALL, load, app, defined);
  const modules = roots.flatMap((name) => {
    const script = commandApi.originOf(name);
    return script === undefined ? [] : { name, script, requires: [], units: 0, services: [] };
  });
  const libraries = librariesAmong({ ...app, modules }, roots);
  if (libraries.length > 0) api?.mox.configure({ libraries });
  return roots;
}

/** Loads the page's scripts in jsdom, in the order that the Karma plugin uses, and checks the app. */
export async function checkInJsdom(project: PageProject, job: CheckJob): Promise<CheckRun> {
  const { load, basePath, specs, served = [] } = project;
  const { list, moxkit } = listScripts(load, basePath);
  const settings = {
    sources: attachSourceMaps(list, basePath),
    templateRoot: urlPathOf(basePath, baseFolderOf(load.page, load.site)).replace(/^\/base\/?/, ''),
  };
  const browser = new JsdomBrowser(load, false, basePath);
  try {
    for (const { path, content } of list.served) browser.serve(path, String(content));
    browser.allow(served);
    const text = { path: toPosixPath(relative(basePath, load.page.file)), html: load.page.html };
    browser.evaluate(callText(stubKarma, text, settings));
    browser.evaluate(callText(noteLoadErrors));
    browser.evaluate(callText(installBaseline, job.baseline, job.isAccepting));
    for (const file of list.included) {
      const script = { path: file.path, code: String(file.content) };
      if (file !== moxkit) browser.run(script);
      else if (browser.window.angular?.version) {
        loadMocks(browser, basePath);
        browser.run(script);
        browser.evaluate(callText(beforeApp, [...load.page.templates]));
      }
    }
    const late = attempt(() => browser.evaluate(callText(afterApp, SERVER_VALUES_ADVICE)));
    if (specs && browser.window.mox)
      loadSpecs(
        browser,
        specs.filter(
          (path) =>
            existsSync(path) && !list.included.some((one) => one.path === toPosixPath(path)),
        ),
      );
    await browser.whenReady();

    const unloaded = [
      ...load.withStatus('missing').map((script) => describeMissing(load.page, script)),
      ...browser.failures.map(describeThrow),
      ...(isError(late)
        ? [describeThrow({ file: SERVER_VALUES_FILE, message: late.message })]
        : []),
    ];
    const outcome = attempt(() => {
      const { request } = job;
      const modules = chooseModules(browser, load, request.modules);
      return browser.evaluate<BrowserResult>(callText(checkInBrowser, { ...request, modules }));
    });
    const { errors, warnings, ...rest } = isError(outcome)
      ? { failure: outcome.message, errors: [], warnings: [] }
      : outcome;
    return {
      ...rest,
      loadFailures: unloaded,
      // `errors` were thrown by timers or callbacks after the scripts had loaded, so they are only warnings.
      warnings: [
        ...load.warnings(),
        ...errors.map((one) => describeBrowserError(one, basePath, 'after it had loaded')),
        ...warnings,
      ],
      basePath,
      load,
    };
  } finally {
    browser.close();
  }
}
