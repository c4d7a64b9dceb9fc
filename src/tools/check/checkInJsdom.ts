import { existsSync, readFileSync } from 'node:fs';
import { relative } from 'node:path';
import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import { SERVER_VALUES_ADVICE, SERVER_VALUES_FILE } from '../../core/serverValues';
import type { Loaded } from '../../entries/loadOrder';
import { lendBaseline } from '../baseline/inPage/lendBaseline';
import { librariesAmong } from '../init/loadedApp';
import { modulesOfPage } from '../init/surveyPage';
import { callText } from '../inPage/callText';
import { afterApp, beforeApp } from '../inPage/guards';
import { surveyApp, type LoadedApp } from '../inPage/surveyApp';
import { JsdomPage } from '../jsdom/JsdomPage';
import { addLibraries, findLibraries } from '../karma/addLibraries';
import { serve, slashed, urlPathOf, type KarmaFiles } from '../karma/fileList';
import { holds, type KarmaFile } from '../karma/recognise';
import { attachSourceMaps } from '../karma/sourceMaps';
import { describeMissing } from '../page/locateScripts';
import type { PageLoad } from '../page/PageLoad';
import { baseFolderOf } from '../page/Site';
import { readSiteText } from '../page/siteText';
import { describePageError, describeThrow } from './describeErrors';
import { checkInPage, type PageResult } from './inPage/checkInPage';
import { noteLoadErrors } from './inPage/loadErrors';
import { standInForKarma, standInForMocks, standInForRunner } from './inPage/standIns';
import { CALL, type Job, type CheckRun } from './CheckRun';

/**
 * An app that jsdom can load from its page, plus the files that its Karma config lists, if it has a
 * config.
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
    ...new Set(load.runnable().map(({ path, code }) => serve(list, path, () => code))),
  ];
  const { moxkit } = findLibraries(basePath);
  addLibraries(list, { moxkit }, [...list.included]);
  return { list, moxkit: list.included.find((file) => holds(file, 'moxkit')) as KarmaFile };
}

/**
 * Loads the project's angular-mocks if its minor version matches the app's AngularJS. Otherwise
 * loads a stub.
 */
function loadMocks(page: JsdomPage, basePath: string): void {
  const { version, mock } = (page.window.angular ?? {}) as Partial<typeof angular>;
  if (!version || mock) return;
  const path = findLibraries(basePath)['angular-mocks'];
  const code = path ? readFileSync(path, 'utf8') : '';
  if (path && code.includes(`AngularJS v1.${version.minor}.`)) page.run({ path, code });
  else page.evaluate(callText(standInForMocks));
}

/**
 * Loads the spec files, to collect the options that they pass to `checkApp` and `configure`. A spec
 * may throw because no real test runner is loaded, so its error is ignored unless it makes one of
 * those calls.
 */
function loadSpecs(page: JsdomPage, specs: string[]): void {
  page.evaluate(callText(standInForRunner));
  for (const path of specs) {
    const [code, count] = [readSiteText(path, 'windows-1252'), page.failures.length];
    page.run({ path, code });
    if (!SETS_OPTIONS.test(code) && /\b(describe|it|suite|test|before\w*)\s*\(/.test(code))
      page.failures.length = count;
  }
}

/**
 * Returns the modules to check. If no spec calls `checkApp`, it detects the app's modules as
 * `moxkit init` does, and tells moxkit which of them are libraries.
 */
function chooseModules(page: JsdomPage, load: PageLoad, named: string[]): string[] {
  const { api, commandApi } = (Reflect.get(page.window, Symbol.for('moxkit')) ?? {}) as Loaded;
  if (!commandApi || commandApi.declaredChecks().length > 0) return named;
  const app = page.evaluate<LoadedApp>(callText(surveyApp));
  const roots = named.length > 0 ? named : modulesOfPage(CALL, load, app);
  const modules = roots.flatMap((name) => {
    const script = commandApi.originOf(name);
    return script === undefined ? [] : { name, script, requires: [], units: 0, services: [] };
  });
  const libraries = librariesAmong({ ...app, modules }, roots);
  if (libraries.length > 0) api?.mox.configure({ libraries });
  return roots;
}

/** Loads the page's scripts in jsdom, in the order that the Karma plugin uses, and checks the app. */
export async function checkInJsdom(project: PageProject, job: Job): Promise<CheckRun> {
  const { load, basePath, specs, served = [] } = project;
  const { list, moxkit } = listScripts(load, basePath);
  const settings = {
    sources: attachSourceMaps(list, basePath),
    templateRoot: urlPathOf(basePath, baseFolderOf(load.page, load.site)).replace(/^\/base\/?/, ''),
  };
  const page = new JsdomPage(load, false, basePath);
  try {
    for (const { path, content } of list.served) page.serve(path, String(content));
    page.allow(served);
    const text = { path: slashed(relative(basePath, load.page.file)), html: load.page.html };
    page.evaluate(callText(standInForKarma, text, settings));
    page.evaluate(callText(noteLoadErrors));
    page.evaluate(callText(lendBaseline, job.baseline, job.isAccepting));
    for (const file of list.included) {
      const script = { path: file.path, code: String(file.content) };
      if (file !== moxkit) page.run(script);
      else if (page.window.angular?.version) {
        loadMocks(page, basePath);
        page.run(script);
        page.evaluate(callText(beforeApp, [...load.page.templates]));
      }
    }
    const late = attempt(() => page.evaluate(callText(afterApp, SERVER_VALUES_ADVICE)));
    if (specs && page.window.mox)
      loadSpecs(
        page,
        specs.filter(
          (path) => existsSync(path) && !list.included.some((one) => one.path === slashed(path)),
        ),
      );
    await page.whenReady();

    const unloaded = [
      ...load.withStatus('missing').map((script) => describeMissing(load.page, script)),
      ...page.failures.map(describeThrow),
      ...(isError(late)
        ? [describeThrow({ file: SERVER_VALUES_FILE, message: late.message })]
        : []),
    ];
    const outcome = attempt(() => {
      const { request } = job;
      const modules = chooseModules(page, load, request.modules);
      return page.evaluate<PageResult>(callText(checkInPage, { ...request, modules }));
    });
    const { errors, warnings, ...rest } = isError(outcome)
      ? { failure: outcome.message, errors: [], warnings: [] }
      : outcome;
    return {
      ...rest,
      unloaded,
      // These errors came from a timer or a callback, after their scripts had loaded.
      warnings: [
        ...load.warnings(),
        ...errors.map((one) => describePageError(one, basePath, 'after it had loaded')),
        ...warnings,
      ],
      basePath,
      load,
    };
  } finally {
    page.close();
  }
}
