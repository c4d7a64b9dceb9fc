import { readFileSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join, relative, resolve } from 'node:path';
import type { PageLoad } from '../page/PageLoad';
import { baseFolderOf, findSiteFile, isInside, pathOfUrl } from '../page/Site';
import { legacyTemplate } from '../page/siteText';
import { toPosixPath } from './fileList';

/** The signature of Karma's `serveFile`, which sets the content type and handles range requests. */
export type ServeFile = (
  path: string,
  range: string | undefined,
  response: ServerResponse,
  transform: undefined,
  content: string | undefined,
  doNotCache: boolean,
) => void;

export const serveWholeFile: ServeFile = (path, _range, response, _transform, content) =>
  void response.end(content ?? readFileSync(path));

/**
 * Finds the app's file for a URL path on Karma's server. The app requests its own paths, such as
 * `/views/a.html`, while moxkit's requests start with `/base` or `/absolute`.
 */
export function fileAtPath(
  { page, site }: PageLoad,
  basePath: string,
  path: string,
): string | undefined {
  const find = (wanted: string): string | undefined => findSiteFile(page, site, wanted);
  const [, prefix, rest = ''] = /^\/(base|absolute)(\/.*)/s.exec(path) ?? [];
  const onDisk = prefix === 'base' ? join(basePath, rest) : resolve(rest.replace(/^\/(?=\w:)/, ''));
  const base = baseFolderOf(page, site);
  const folder = prefix && [base, ...site.roots].find((one) => isInside(one, onDisk));
  const inFolder =
    folder && `${folder === base ? '' : '/'}${toPosixPath(relative(folder, onDisk))}`;
  // Karma's page is at `/`, so the app's relative URL `a.html` arrives as `/a.html`. The path is tried with and
  // without the slash.
  return (inFolder && find(inFolder)) || find(path) || find(path.slice(1));
}

/** Whether the request is for an image or a font, which no spec depends on. */
const isImageOrFont = ({ headers }: IncomingMessage, path: string): boolean =>
  /^image\//.test(headers.accept ?? '') ||
  /\.(png|jpe?g|gif|svg|ico|webp|woff2?|ttf|eot)$/i.test(path);

/**
 * Creates Karma middleware that serves the app's files that are not in Karma's file list. A missing
 * image or font gets a 404 without Karma's warning.
 */
export const serveSite =
  (load: () => PageLoad | undefined, basePath: string, urlRoot: string, serveFile: ServeFile) =>
  (request: IncomingMessage, response: ServerResponse, next: () => void): void => {
    const path = pathOfUrl(request.url ?? '');
    const inRoot = path.startsWith(urlRoot) ? `/${path.slice(urlRoot.length)}` : path;
    const pageLoad = /^(GET|HEAD)$/.test(request.method ?? '') && load();
    const file = pageLoad && fileAtPath(pageLoad, basePath, inRoot);
    if (!file) return isImageOrFont(request, path) ? void response.writeHead(404).end() : next();
    response.setHeader('Cache-Control', 'no-cache');
    const text = legacyTemplate(file, pageLoad.page.charset);
    serveFile(file, request.headers.range, response, undefined, text, !text);
  };
