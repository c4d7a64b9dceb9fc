import { buildAdvice } from './buildAdvice';
import { codeOf, isPlainScript, type LocatedScript } from './locateScripts';
import { displayPath, type AppPage } from './readPage';
import { SERVER_TAG_START } from './serverTags';

const IMPORT = /^\s*(import\s*[\w{*'"]|export\s)/m;

export const AMD_ADVICE =
  "moxkit can't wait for an AMD loader. Bundle the app, as r.js does with almond, and name the page that loads the bundle.";

function needsBundler(page: AppPage, script: LocatedScript): boolean {
  if (script.status === 'missing') return script.isModule;
  const code = codeOf(page, script);
  return (script.isModule || IMPORT.test(code)) && !isPlainScript(code);
}

/**
 * Returns a message that says why this page can't be loaded in Karma or jsdom, for example because it needs a
 * bundler. Returns undefined if the page can be loaded.
 */
export function whyUnloadable(page: AppPage, all: LocatedScript[]): string | undefined {
  const name = displayPath(page.file);
  const scripts = all.filter(({ status }) => status !== 'skipped');
  const amd = scripts.find(({ isAmdLoader }) => isAmdLoader);
  if (amd) return `${name}:${amd.line} loads the app with RequireJS. ${AMD_ADVICE}`;
  const importing = scripts.find((script) => needsBundler(page, script));
  if (importing)
    return `${importing.src ?? `${name}:${importing.line}`} has imports, so the app needs a bundler, and one that writes no ES modules. ${buildAdvice(page.file)}`;
  const line =
    page.unfilledLine ??
    scripts.find(
      ({ src = '', status, pathInTag }) =>
        status === 'missing' && !pathInTag && SERVER_TAG_START.test(src),
    )?.line;
  if (line === undefined && all.length > 0) return undefined;
  const problem = line
    ? `${name}:${line} has scripts that a build has yet to fill in.`
    : `${name} has no scripts. Does a build put them in?`;
  const serverAdvice =
    'If it is the server that does, save the page as it is served, and name that file.';
  return `${problem} ${buildAdvice(page.file)}\n${serverAdvice}`;
}
