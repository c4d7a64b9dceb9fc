import { resolve } from 'node:path';
import escapeRegExp from 'lodash-es/escapeRegExp';
import memoize from 'lodash-es/memoize';
import once from 'lodash-es/once';
import sortBy from 'lodash-es/sortBy';
import { Lines } from '../../app/scripts/Lines';
import type { LocatedFinding } from '../../check/runRules';
import { isInstalled } from '../../core/installed';
import { toPosixPath } from '../karma/fileList';
import { htmlFilesIn, isBuildOutput } from '../page/projectFiles';
import { displayPath } from '../page/readPage';
import { findSiteFile, isFile, pathOfUrl } from '../page/Site';
import { readSiteText } from '../page/siteText';
import type { PlacedFinding } from '../report/Report';
import type { CheckRun } from './CheckRun';

type DiskPlace = PlacedFinding['place'];

/**
 * How many characters on each side of a finding to include when searching a file for it. The widths are tried
 * in order, until the text occurs exactly once in a file.
 */
const WIDTHS_COMPARED = [60, 25, 10, 2];

/**
 * Finds the file, line and column of each finding on disk. The browser reports only a template's
 * URL, or a script's path relative to Karma's `basePath`.
 */
export function placeOnDisk(
  findings: LocatedFinding[],
  { basePath, load, result }: CheckRun,
): PlacedFinding[] {
  const textOf = memoize((path: string) => readSiteText(path, 'windows-1252'));
  const linesOf = memoize((path: string) => new Lines(textOf(path)));
  // The sort puts source files before their copies in a build folder.
  const templates = once(() =>
    sortBy(htmlFilesIn(basePath).map(toPosixPath), (path) => isBuildOutput(displayPath(path))),
  );
  const embeddingFiles = once(() =>
    load
      ? [
          load.page.file,
          ...load
            .withStatus('local')
            .map(({ path }) => path)
            .filter((path) => !isInstalled(path)),
        ]
      : [],
  );

  const servedFiles = memoize((file: string): string[] => {
    const path = pathOfUrl(file);
    const root = result?.templateRoot?.replace(/^\/?base\/|^\/absolute(\/(?=\w:))?/, '');
    return [
      resolve(basePath, file),
      root === undefined ? undefined : resolve(basePath, root, `./${path}`),
      load && findSiteFile(load.page, load.site, path),
    ].filter((one): one is string => one !== undefined && isFile(one));
  });
  // html2js and similar tools may strip or add a prefix when they cache a template. So files are
  // matched by the end of the URL: `/static/views/a.html` matches `src/views/a.html`.
  const filesByUrlSuffix = memoize((file: string): string[] => {
    const parts = pathOfUrl(file).split('/').filter(Boolean);
    const tails = parts.map((_part, at) => `/${parts.slice(at).join('/')}`);
    return tails.flatMap((tail) => templates().filter((path) => path.endsWith(tail)));
  });

  const placeAt = (path: string, offset: number): DiskPlace => {
    const line = linesOf(path).lineAt(offset);
    return {
      path: displayPath(path),
      line: line + 1,
      column: offset - linesOf(path).startOf(line) + 1,
    };
  };

  /** Looks in each file for the finding's excerpt, at the finding's line number. */
  function findOnSameLine(
    paths: string[],
    { line, excerpt, column }: LocatedFinding,
  ): DiskPlace | undefined {
    for (const path of paths) {
      const offset = textOf(path).indexOf(excerpt, linesOf(path).startOf(line - 1));
      const place = offset < 0 ? undefined : placeAt(path, offset + column);
      if (place?.line === line) return place;
    }
    return undefined;
  }

  /**
   * Looks anywhere in each file for the text around the finding, because a minified template has
   * different line numbers from its source.
   */
  function findBySurroundingText(paths: string[], finding: LocatedFinding): DiskPlace | undefined {
    const { excerpt, column, name } = finding;
    for (const width of WIDTHS_COMPARED) {
      const start = Math.max(0, column - width);
      const around = excerpt.slice(start, column + name.length + width);
      for (const path of paths) {
        const offset = textOf(path).indexOf(around);
        const isOnly = offset >= 0 && offset === textOf(path).lastIndexOf(around);
        if (isOnly) return placeAt(path, offset + column - start);
      }
    }
    return undefined;
  }

  /**
   * Looks for a template that is embedded in the page or a script, as `<script id="url">` or
   * `$templateCache.put('url', …)`.
   */
  function findEmbedded({ file, excerpt, column }: LocatedFinding): DiskPlace | undefined {
    const naming = new RegExp(
      `(\\bid\\s*=\\s*|\\.put\\(\\s*)["'\`]?${escapeRegExp(file)}["'\`\\s>]`,
    );
    for (const path of embeddingFiles()) {
      const start = textOf(path).search(naming);
      if (start < 0) continue;
      const offset = textOf(path).indexOf(excerpt, start);
      return placeAt(path, offset < 0 ? start : offset + column);
    }
    return undefined;
  }

  function placeOf(finding: LocatedFinding): DiskPlace {
    const { file, line, column } = finding;
    const [path] = servedFiles(file);
    if (line === 0) return { path: path ? displayPath(path) : file, line, column: 0 };
    return (
      findOnSameLine(servedFiles(file), finding) ??
      findOnSameLine(filesByUrlSuffix(file), finding) ??
      findBySurroundingText(filesByUrlSuffix(file), finding) ??
      findEmbedded(finding) ?? { path: path ? displayPath(path) : file, line, column: column + 1 }
    );
  }

  return findings.map((finding) => ({ ...finding, place: placeOf(finding) }));
}
