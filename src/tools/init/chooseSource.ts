import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import partition from 'lodash-es/partition';
import { moxError } from '../../core/errors';
import { buildAdvice } from '../page/buildAdvice';
import { filesIn, isBuildOutput, DOCS_OR_TESTS, pageFilesIn } from '../page/projectFiles';
import { readPage, displayPath } from '../page/readPage';
import { inspectPage } from './surveyPage';

const KARMA_CONFIG = /[\\/][^\\/]*karma[^\\/]*\.([cm]?[jt]s|coffee)$/i;
const MAX_LISTED = 10;

export const isScriptFile = (file: string): boolean => /\.([cm]?[jt]s|coffee|json)$/i.test(file);

export const mentionsMoxkit = (file: string): boolean =>
  /\bmoxkit\b/.test(readFileSync(file, 'utf8'));

/**
 * Finds the project's Karma configs that don't mention moxkit. If any are named `karma.conf.*` and are in the
 * current folder, only those are returned.
 */
export function karmaConfigs(): string[] {
  const all = filesIn(resolve('.'), KARMA_CONFIG).filter(
    (file) => /\bfiles\b|\.set\(/.test(readFileSync(file, 'utf8')) && !mentionsMoxkit(file),
  );
  const standard = all.filter((file) => /^karma\.conf\.\w+$/.test(displayPath(file)));
  return standard.length > 0 ? standard : all;
}

function requireSingle(call: string, what: string, files: string[]): string | undefined {
  if (files.length < 2) return files[0];
  throw moxError(
    call,
    `there are several ${what}. Name one:`,
    ...files.slice(0, MAX_LISTED).map((file) => `  ${call} ${displayPath(file)}`),
  );
}

/**
 * Chooses the HTML page or the Karma config to load the app from. It prefers an HTML page in the sources,
 * then one in a build folder, then a config, and then a server-side template. As a last resort it returns any
 * page that it found, even one that can't be loaded, so that the user sees the load error.
 */
export function chooseSource(call: string, roots: string[], configs: () => string[]): string {
  const pages = pageFilesIn(resolve('.')).filter((file) => {
    const page = attempt(readPage, file);
    return (
      !isError(page) &&
      (page.app !== undefined || page.scripts.some(({ src }) => src) || page.unfilledLine)
    );
  });
  const [usable, templates] = partition(
    pages.filter((file) => !isError(attempt(inspectPage, call, file, roots))),
    (file) => /\.html?$/i.test(file),
  );
  const isDocsOrTests = (file: string): boolean => DOCS_OR_TESTS.test(displayPath(file));
  const isSource = (file: string): boolean =>
    !isDocsOrTests(file) && !isBuildOutput(displayPath(file));
  const chosen =
    requireSingle(call, 'pages', usable.filter(isSource)) ??
    requireSingle(
      call,
      'pages',
      usable.filter((file) => !isDocsOrTests(file)),
    ) ??
    requireSingle(call, 'Karma configs', configs()) ??
    requireSingle(call, 'pages', templates.filter(isSource)) ??
    requireSingle(call, 'pages', pages.filter(isSource)) ??
    requireSingle(call, 'pages', pages);
  if (chosen) return chosen;
  throw moxError(
    call,
    'no page in this folder loads a script, and there is no Karma config.',
    `Name one, as in: ${call} app/index.html. If the app needs a bundler: ${buildAdvice('')}`,
  );
}
