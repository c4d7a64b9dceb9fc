import { readFileSync } from 'node:fs';
import countBy from 'lodash-es/countBy';
import maxBy from 'lodash-es/maxBy';
import { minimatch } from 'minimatch';
import { toPosixPath } from '../karma/fileList';
import type { KarmaConfig } from '../karma/KarmaConfig';
import { filesIn, htmlFilesIn, isBuildOutput } from '../page/projectFiles';
import { displayPath } from '../page/readPage';

const TEMPLATE_URL = /\btemplateUrl['"]?\s*[:=]\s*['"`]\.?\/?([^'"`?]+\.html?)/g;

/**
 * Finds the folder that most `templateUrl`s in the scripts are relative to. Returns undefined if
 * webpack or an HTML preprocessor already provides the templates.
 */
export function findTemplates(
  { basePath, preprocessors, webpack }: KarmaConfig,
  patterns: string[],
): string | undefined {
  if (webpack || /html/.test(JSON.stringify(preprocessors))) return undefined;
  const urls = filesIn(basePath, /\.(js|ts|coffee)$/)
    .filter((file) =>
      patterns.some((pattern) => minimatch(toPosixPath(file), toPosixPath(pattern))),
    )
    .flatMap((file) => [...readFileSync(file, 'utf8').matchAll(TEMPLATE_URL)])
    .map(([, url]) => `/${url}`);
  const files = htmlFilesIn(basePath)
    .filter((file) => !isBuildOutput(displayPath(file)))
    .map(toPosixPath);
  const votes = countBy(
    urls.flatMap((url) =>
      files.filter((file) => file.endsWith(url)).map((file) => file.slice(0, -url.length)),
    ),
  );
  return maxBy(
    Object.keys(votes).filter((folder) => folder.length >= basePath.length),
    (folder) => votes[folder],
  );
}
