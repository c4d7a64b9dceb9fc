import { join, relative } from 'node:path';
import { SERVER_VALUES_ADVICE } from '../../core/serverValues';
import { callText } from '../inPage/callText';
import { afterApp, beforeApp, holdApp, lendBody, queueModuleCalls } from '../inPage/guards';
import type { AppPage } from '../page/readPage';
import { findServerValues } from '../page/serverValues';
import { readSiteText } from '../page/siteText';
import { serve, slashed, type KarmaFiles } from './fileList';
import { holds, type KarmaFile } from './recognise';

/**
 * Serves a script that moxkit generates. It gets a path inside moxkit's package, so that it isn't
 * mistaken for the app's code.
 */
export const madeScript = (list: KarmaFiles, name: string, code: string): KarmaFile =>
  serve(list, join(__dirname, `${name}.made.js`), () => code);

/**
 * Adds moxkit.server.js, and the script that keeps the app from bootstrapping, ahead of the app's
 * scripts.
 */
export function holdBack(list: KarmaFiles, folder: string, isSurvey: boolean): void {
  const path = findServerValues(folder);
  const values = path && serve(list, path, () => readSiteText(path, undefined));
  const rest = list.included.filter((file) => file !== values);
  // These scripts go after Jasmine, so that Jasmine reports any error in them. `moxkit init`
  // collects errors itself, so there they go first.
  const start = isSurvey
    ? 0
    : Math.max(
        0,
        rest.findIndex((file) => !holds(file, 'runner')),
      );
  rest.splice(
    start,
    0,
    ...(values ? [madeScript(list, 'queue', callText(queueModuleCalls)), values] : []),
    madeScript(list, 'hold', callText(holdApp, isSurvey)),
  );
  list.included = rest;
}

/**
 * Inserts the set-up and clean-up scripts around the page's scripts. AngularJS and moxkit must
 * already be in the list.
 */
export function guardPage(
  list: KarmaFiles,
  scripts: KarmaFile[],
  { file: pageFile, templates, html }: AppPage,
  basePath: string,
): void {
  const { included } = list;
  const start = included.map((file) => holds(file, 'moxkit')).lastIndexOf(true) + 1;
  const end = Math.max(start, ...scripts.map((file) => included.indexOf(file) + 1));
  included.splice(end, 0, madeScript(list, 'after', callText(afterApp, SERVER_VALUES_ADVICE)));
  included.splice(start, 0, madeScript(list, 'before', callText(beforeApp, [...templates])));
  const first = Math.min(start, ...scripts.map((file) => included.indexOf(file)));
  included.splice(
    first,
    0,
    madeScript(
      list,
      'body',
      callText(lendBody, { path: slashed(relative(basePath, pageFile)), html }),
    ),
  );
}

/**
 * Adds only the clean-up script, for an app that is loaded from the config's `files` and not from a
 * page.
 */
export function guardFiles(list: KarmaFiles): void {
  list.included.push(madeScript(list, 'after', callText(afterApp, SERVER_VALUES_ADVICE)));
}
