import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import memoize from 'lodash-es/memoize';
import { readText } from '../../core/files';
import { getOwn } from '../../core/objects';
import { requestNow } from '../../core/requestNow';
import { runner } from '../../runner/runner';
import { Script, type SourceFile } from './Script';

const globals = globalThis as {
  __karma__?: { config?: { moxkit?: { sources?: Record<string, string> } } };
};

/**
 * Fetches a script's text, and lets the browser decode it. That is much faster than `decodeText`, and gives
 * the same text that the browser executed.
 */
function read(url: string): string | undefined {
  const request = attempt(() => requestNow('GET', url, {}, 'utf-8'));
  return !isError(request) && request.status === 200 ? request.responseText : undefined;
}

/**
 * Returns a source file's path in the project. Paths in a source map may be relative to any folder, so this
 * uses the locations that moxkit's Karma plugin found on disk.
 */
const pathInProject = ({ path }: SourceFile): string =>
  (getOwn(globals.__karma__?.config?.moxkit?.sources ?? {}, path) as string | undefined) ?? path;

/** Reads a project file through the test runner. Returns undefined if the runner doesn't serve it. */
export const readSource: (path: string) => string | undefined = memoize(
  (path: string): string | undefined => {
    const text = attempt(() => readText('mox.findFaults', runner.files, path));
    return isError(text) ? undefined : text;
  },
);

export const scriptAt: (url: string) => Script = memoize((url: string): Script => {
  const [, prefix = '', path = ''] =
    /^(\/(?:base\/|absolute|__(?:src|spec)__\/)?)(.*)/.exec(decodeURI(new URL(url).pathname)) ?? [];
  return new Script(read(url) ?? '', path, (map) =>
    read(new URL(prefix + encodeURI(map), url).href),
  );
});

/**
 * The URLs of the page's same-origin scripts other than moxkit's, in reverse document order. Under Jest and
 * Vitest there are none.
 */
export const scriptUrls = (): string[] =>
  [...document.scripts]
    .map(({ src }) => src)
    .filter((src) => src.startsWith(`${location.origin}/`) && !/\/mox(\.min)?\.js(\?|$)/.test(src))
    .reverse();

/** Whether this script is a temporary file from a plugin such as karma-webpack. Its name changes from run to run. */
export const isTemporary = ({ path, isEvaluated }: Script): boolean =>
  !isEvaluated &&
  /_karma_webpack_|karma-typescript-bundle|^[^/]*\.\d{6,}\.js$|\.browserify(\.js)?$/.test(path);

/**
 * Returns the path of the original source file for an offset in a script, or the script's own path if that is
 * unknown.
 */
export function fileAt(script: Script, offset: number): string {
  const source = script.sourceAt(offset);
  return source ? pathInProject(source) : script.path;
}
