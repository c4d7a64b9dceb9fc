import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import memoize from 'lodash-es/memoize';
import { readText } from '../../core/files';
import { getOwn } from '../../core/objects';
import { requestNow } from '../../core/requestNow';
import { runner } from '../../runner/runner';
import { Script, type SourceFile } from './Script';

const page = globalThis as {
  __karma__?: { config?: { moxkit?: { sources?: Record<string, string> } } };
};

/** The browser decodes the script, as it did to run it. That is also far quicker than decoding it here. */
function read(url: string): string | undefined {
  const request = attempt(() => requestNow('GET', url, {}, 'utf-8'));
  return !isError(request) && request.status === 200 ? request.responseText : undefined;
}

/** A map may name a source from any folder. The Karma plugin has looked for it on the disk. */
const pathInProject = ({ path }: SourceFile): string =>
  (getOwn(page.__karma__?.config?.moxkit?.sources ?? {}, path) as string | undefined) ?? path;

/** The file as it is on the disk, if the runner serves it. */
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

/** The URLs of the loaded scripts other than moxkit's, the latest first. Under Jest and Vitest there are none. */
export const scriptUrls = (): string[] =>
  [...document.scripts]
    .map(({ src }) => src)
    .filter((src) => src.startsWith(`${location.origin}/`) && !/\/mox(\.min)?\.js(\?|$)/.test(src))
    .reverse();

/** Whether a bundler's Karma plugin has written this script, under a name that changes from run to run. */
export const isTemporary = ({ path, isEvaluated }: Script): boolean =>
  !isEvaluated &&
  /_karma_webpack_|karma-typescript-bundle|^[^/]*\.\d{6,}\.js$|\.browserify(\.js)?$/.test(path);

/** The source of a place in a script, or else the script's own path. */
export function fileAt(script: Script, offset: number): string {
  const source = script.sourceAt(offset);
  return source ? pathInProject(source) : script.path;
}
