import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import type { EventEmitter } from 'node:events';
import { writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import memoize from 'lodash-es/memoize';
import { useBaseline } from '../baseline/useBaseline';
import { noteLoadErrors } from '../check/inBrowser/loadErrors';
import { callText } from '../inBrowser/callText';
import { forwardFetch } from '../inBrowser/forwardFetch';
import { runInsteadOfSpecs } from '../inBrowser/surveyApp';
import { createReporter } from '../summary/reporter';
import {
  guardConfigFiles,
  guardPageScripts,
  addBootstrapGuard,
  generatedScript,
} from './addGuards';
import { addLibraries, findLibraries, shareWithWebpack, versionClash } from './addLibraries';
import { extendConfig } from './extendConfig';
import type { KarmaFiles } from './fileList';
import type { KarmaConfig, KarmaTask } from './KarmaConfig';
import { allowedOriginsOf, keepOffline } from './offline';
import { PageFiles } from './PageFiles';
import { pageSettingsOf } from './pageSettings';
import { serveSite, serveWholeFile, type ServeFile } from './serveSite';
import { attachSourceMaps } from './sourceMaps';

interface Logger {
  create(name: string): Record<'info' | 'warn', (message: string) => void>;
}

interface KarmaInjector {
  get(name: 'fileList'): { refresh(): unknown };
}

const pages = new WeakMap<KarmaConfig, PageFiles>();

/**
 * Adds the page's globs to the config's `files`, unless they are there already. Returns whether it
 * added any.
 */
function addPatterns({ files }: KarmaConfig, page: PageFiles): boolean {
  const fresh = page
    .patterns()
    .filter(({ pattern }) => !files.some((one) => one.pattern === pattern));
  // The new globs go last, so that the user's globs win: Karma assigns each file to the first glob that matches
  // it.
  files.push(...fresh.map((one) => ({ ...one, included: false, served: true, watched: true })));
  return fresh.length > 0;
}

/** Runs the task's function in the browser once the app has loaded, and writes its result to a file. */
function runTask({ code, resultFile }: KarmaTask, emitter: EventEmitter): void {
  emitter.on('file_list_modified', (list: KarmaFiles) =>
    list.included.push(generatedScript(list, 'task', `(${String(runInsteadOfSpecs)})(${code});`)),
  );
  emitter.on('browser_complete', (_browser: unknown, result?: { moxkit?: object }) => {
    if (result?.moxkit) writeFileSync(resultFile, JSON.stringify(result.moxkit));
  });
}

function moxkit(
  config: KarmaConfig,
  emitter: EventEmitter,
  logger: Logger,
  injector: KarmaInjector,
): void {
  const { basePath, moxkitFolder, moxkitTask: task } = config;
  const folder = moxkitFolder ?? (config.configFile ? dirname(config.configFile) : basePath);
  if (task?.isSurvey) {
    emitter.on('file_list_modified', (list: KarmaFiles) => {
      addBootstrapGuard(list, folder, true);
      keepOffline(list, []);
    });
    return runTask(task, emitter);
  }
  const warnOnce = memoize((message: string) => logger.create('moxkit').warn(message));
  const settings = pageSettingsOf(config.moxkit, basePath);
  const page = settings && new PageFiles(settings, basePath);
  if (page) {
    addPatterns(config, page);
    pages.set(config, page);
  }
  if (page || config.reporters.includes('moxkit'))
    config.middleware = [...(config.middleware ?? []), 'moxkit'];
  // `moxkit check` always blocks other origins, even if the config doesn't set `offline`.
  const allowed = allowedOriginsOf(config.moxkit) ?? (task && []);
  shareWithWebpack(config.__karmaWebpackController?.webpackOptions ?? config.webpack);
  const paths = findLibraries(basePath);

  // moxkit's scripts go into Karma's resolved file list, and not into `config.files`. A single glob in `files`
  // may match both angular-mocks and the specs, and moxkit must load between those two.
  emitter.on('file_list_modified', (list: KarmaFiles) => {
    page?.read();
    if (page?.fault) {
      // The error is raised in the browser, so that a broken page fails one run and watch mode keeps going.
      const stop = `__karma__.error(${JSON.stringify(`moxkit: ${page.fault}`)});`;
      list.included = [generatedScript(list, 'fault', stop)];
      return;
    }
    if (page && addPatterns(config, page)) injector.get('fileList').refresh();
    const scripts = page?.include(list) ?? [];
    config.client.moxkit = {
      waitsForBundle: addLibraries(list, paths, scripts),
      templateRoot: page?.templateRoot,
      sources: attachSourceMaps(list, basePath),
    };
    if (page) guardPageScripts(list, scripts, page.load.page, basePath);
    else if (moxkitFolder) guardConfigFiles(list);
    if (page || moxkitFolder) addBootstrapGuard(list, folder, false);
    list.included.unshift(generatedScript(list, 'fetch', callText(forwardFetch)));
    for (const warning of [versionClash(list) ?? [], page?.load.warnings() ?? []].flat())
      warnOnce(warning);
  });
  useBaseline(config, folder, emitter, logger.create('moxkit'));
  if (allowed) emitter.on('file_list_modified', (list: KarmaFiles) => keepOffline(list, allowed));
  if (!task) return;
  emitter.on('file_list_modified', (list: KarmaFiles) =>
    list.included.unshift(generatedScript(list, 'errors', callText(noteLoadErrors))),
  );
  runTask(task, emitter);
}
moxkit.$inject = ['config', 'emitter', 'logger', 'injector'];

const middleware = (config: KarmaConfig, injector: { get(name: string): unknown }): unknown => {
  // Old versions of Karma, such as 1.7, don't let a plugin inject `serveFile`.
  const injected = attempt(() => injector.get('serveFile') as ServeFile);
  const serveFile = isError(injected) ? serveWholeFile : injected;
  return serveSite(() => pages.get(config)?.load, config.basePath, config.urlRoot, serveFile);
};
middleware.$inject = ['config', 'injector'];

const plugin = {
  'framework:moxkit': ['factory', moxkit],
  'middleware:moxkit': ['factory', middleware],
  'reporter:moxkit': ['factory', createReporter],
};

// `extendConfig` is not enumerable, because Karma treats each enumerable key of a plugin as a provider.
module.exports = Object.defineProperty(plugin, 'extendConfig', {
  value: extendConfig.bind(undefined, plugin),
});
