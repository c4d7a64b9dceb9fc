import { join, relative } from 'node:path';
import { SERVER_VALUES_ADVICE } from '../../core/serverValues';
import { callText } from '../inBrowser/callText';
import {
  afterApp,
  beforeApp,
  preventBootstrap,
  insertPageBody,
  queueModuleCalls,
} from '../inBrowser/guards';
import type { AppPage } from '../page/readPage';
import { findServerValues } from '../page/serverValues';
import { readSiteText } from '../page/siteText';
import { addServedFile, toPosixPath, type KarmaFiles } from './fileList';
import { containsLibrary, type KarmaFile } from './recognise';

/**
 * Serves a script that moxkit generates. It gets a path inside moxkit's package, so that it isn't
 * mistaken for the app's code.
 */
export const generatedScript = (list: KarmaFiles, name: string, code: string): KarmaFile =>
  addServedFile(list, join(__dirname, `${name}.made.js`), () => code);

/**
 * Inserts two things before the app's scripts: the user's `moxkit.server.js`, if it exists, and a script that
 * keeps the app from bootstrapping.
 */
export function addBootstrapGuard(list: KarmaFiles, folder: string, isSurvey: boolean): void {
  const path = findServerValues(folder);
  const values = path && addServedFile(list, path, () => readSiteText(path, undefined));
  const rest = list.included.filter((file) => file !== values);
  // These scripts go after Jasmine, so that Jasmine reports any error in them. For `moxkit init` (`isSurvey`)
  // they go first, because that command collects the errors itself.
  const start = isSurvey
    ? 0
    : Math.max(
        0,
        rest.findIndex((file) => !containsLibrary(file, 'runner')),
      );
  rest.splice(
    start,
    0,
    ...(values ? [generatedScript(list, 'queue', callText(queueModuleCalls)), values] : []),
    generatedScript(list, 'hold', callText(preventBootstrap, isSurvey)),
  );
  list.included = rest;
}

/**
 * Inserts moxkit's `insertPageBody` and `beforeApp` scripts before the page's scripts, and `afterApp` after
 * them. AngularJS and moxkit must already be in the list.
 */
export function guardPageScripts(
  list: KarmaFiles,
  scripts: KarmaFile[],
  { file: pageFile, templates, html }: AppPage,
  basePath: string,
): void {
  const { included } = list;
  const start = included.map((file) => containsLibrary(file, 'moxkit')).lastIndexOf(true) + 1;
  const end = Math.max(start, ...scripts.map((file) => included.indexOf(file) + 1));
  included.splice(end, 0, generatedScript(list, 'after', callText(afterApp, SERVER_VALUES_ADVICE)));
  included.splice(start, 0, generatedScript(list, 'before', callText(beforeApp, [...templates])));
  const first = Math.min(start, ...scripts.map((file) => included.indexOf(file)));
  included.splice(
    first,
    0,
    generatedScript(
      list,
      'body',
      callText(insertPageBody, { path: toPosixPath(relative(basePath, pageFile)), html }),
    ),
  );
}

/**
 * Appends the `afterApp` script. This is for an app that is loaded from the Karma config's `files`, and not
 * from an HTML page.
 */
export function guardConfigFiles(list: KarmaFiles): void {
  list.included.push(generatedScript(list, 'after', callText(afterApp, SERVER_VALUES_ADVICE)));
}
