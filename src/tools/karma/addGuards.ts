import { join, relative } from 'node:path';
import { SERVER_VALUES_ADVICE } from '../../core/serverValues';
import { callText } from '../inPage/callText';
import { afterApp, beforeApp, holdApp, lendBody, queueModuleCalls } from '../inPage/guards';
import type { AppPage } from '../page/readPage';
import { findServerValues } from '../page/serverValues';
import { readSiteText } from '../page/siteText';
import { serve, slashed, type KarmaFiles } from './fileList';
import { holds, type KarmaFile } from './recognise';

/** Serves a script that moxkit has written. Its path is inside the package, so it isn't taken for the app's. */
export const madeScript = (list: KarmaFiles, name: string, code: string): KarmaFile =>
  serve(list, join(__dirname, `${name}.made.js`), () => code);

/** Loads the server's values before all else, and keeps the app from starting. */
export function holdBack(list: KarmaFiles, folder: string, isSurvey: boolean): void {
  const path = findServerValues(folder);
  const values = path && serve(list, path, () => readSiteText(path, undefined));
  const rest = list.included.filter((file) => file !== values);
  // Jasmine reports errors at load only after it has loaded itself.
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

/** Puts the guards around the scripts of the app's page, once AngularJS and moxkit are among them. */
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

/** Like `guardPage`, but for a project's own list of files, where only the end of the app's scripts is known. */
export function guardFiles(list: KarmaFiles): void {
  list.included.push(madeScript(list, 'after', callText(afterApp, SERVER_VALUES_ADVICE)));
}
