import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { Script } from 'node:vm';
import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import { nearMiss } from '../../core/errors';
import { getOwn } from '../../core/objects';
import { conditionalScriptsIn } from './fallbacks';
import { isExternalUrl, displayPath, type AppPage, type PageScript } from './readPage';
import { candidatesFor, isFile, pathOfUrl, type Site } from './Site';
import { readSiteText } from './siteText';

export interface LocatedScript extends PageScript {
  /**
   * `foreign` means from another origin. `template` means an inline script that isn't valid
   * JavaScript until the server has filled in its tags.
   */
  status: 'inline' | 'local' | 'missing' | 'foreign' | 'skipped' | 'template';
  /** The file's path, for a script that is local or missing. */
  path: string;
}

const SERVER_TAG = /<%|\{[{%]|[$#]\{|<\?|@\w|\[\[/;

export const isPlainScript = (code: string): boolean => !isError(attempt(() => new Script(code)));

export const pathOfScript = ({ pathInTag, src = '' }: PageScript): string =>
  pathInTag ?? pathOfUrl(src);

function locate(page: AppPage, site: Site, script: PageScript): LocatedScript {
  const { src, text } = script;
  if (src === undefined) {
    const isTemplate = !script.isModule && SERVER_TAG.test(text) && !isPlainScript(text);
    return { ...script, status: isTemplate ? 'template' : 'inline', path: '' };
  }
  const copy = getOwn(site.replace, src) as string | false | undefined;
  if (copy === false) return { ...script, status: 'skipped', path: '' };
  if (copy === undefined && isExternalUrl(src)) return { ...script, status: 'foreign', path: '' };
  const candidates = copy ? [copy] : candidatesFor(page, site, pathOfScript(script));
  const found = candidates.find(isFile);
  return {
    ...script,
    status: found ? 'local' : 'missing',
    path: found ?? (candidates[0] as string),
  };
}

/** Returns the library's name in a URL, such as `jquery` for `//cdn.test/jquery-3.1.min.js`. */
const libraryOf = (src = ''): string => basename(pathOfUrl(src)).replace(/(-\d|\.).*/, '');

/**
 * Replaces a CDN script with its local fallback, if the page has one, as in
 * `window.jQuery || document.write('<script src="lib/jquery.js">')`.
 */
function takeFallbacks(page: AppPage, site: Site, scripts: LocatedScript[]): void {
  scripts.forEach((inline, at) => {
    if (inline.status !== 'inline') return;
    for (const src of conditionalScriptsIn(inline.text)) {
      const before = scripts.slice(0, at).reverse();
      const isRemote = (one: LocatedScript | undefined): boolean => one?.status === 'foreign';
      const remote =
        before.find((one) => isRemote(one) && libraryOf(one.src) === libraryOf(src)) ??
        (isRemote(before[0]) ? before[0] : undefined);
      const copy = locate(page, site, { ...inline, src, text: '' });
      if (remote && !isExternalUrl(src)) scripts[scripts.indexOf(remote)] = copy;
    }
  });
}

export function locateScripts(page: AppPage, site: Site): LocatedScript[] {
  const scripts = page.scripts.map((script) => locate(page, site, script));
  takeFallbacks(page, site, scripts);
  return scripts;
}

/**
 * Returns the code of a local or inline script. Bytes that can't be decoded become U+FFFD, as in a
 * browser.
 */
export function codeOf(page: AppPage, { status, path, text, charset }: LocatedScript): string {
  if (status !== 'local') return status === 'inline' ? text : '';
  const decoded = attempt(readSiteText, path, charset ?? page.charset);
  return isError(decoded) ? readFileSync(path, 'utf8') : decoded;
}

export function describeMissing(page: AppPage, { line, src, path }: LocatedScript): string {
  const meant = existsSync(dirname(path)) && nearMiss(basename(path), readdirSync(dirname(path)));
  return `${displayPath(page.file)}:${line} loads ${src}, but there is no file ${displayPath(path)}.${meant ? ` Did you mean "${meant}"?` : ''}`;
}
