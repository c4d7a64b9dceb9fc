import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import attempt from 'lodash-es/attempt';
import { htmlFilesIn, isBuildOutput } from './projectFiles';
import { displayPath } from './readPage';

const BUILD_CONFIG = /^(webpack|vite|rollup|gulp|grunt).*\.[cm]?[jt]s$/i;
const OUTPUT_NAME = /['"`/](dist|build|www|out|public)['"`/]/;

function buildCommand(): string | undefined {
  const manifest = attempt(() => JSON.parse(readFileSync('package.json', 'utf8').trim()) as object);
  const names = Object.keys((manifest as { scripts?: object } | null)?.scripts ?? {});
  const name = [/^build[:-]dev/, /^build$/, /^(build|dist|compile|bundle)/]
    .map((pattern) => names.find((one) => pattern.test(one)))
    .find(Boolean);
  return name && `npm run ${name}`;
}

/**
 * Returns the path of a built index.html. If none exists yet, the path is guessed from the build
 * tool's config.
 */
function builtPage(source: string): string {
  const built = htmlFilesIn(resolve('.')).find(
    (file) => file !== source && isBuildOutput(displayPath(file)) && /index\.html$/.test(file),
  );
  if (built) return displayPath(built);
  const folders = ['.', 'config']
    .filter((folder) => existsSync(`${folder}/`))
    .flatMap((folder) =>
      readdirSync(folder)
        .filter((name) => BUILD_CONFIG.test(name))
        .flatMap((name) => OUTPUT_NAME.exec(readFileSync(`${folder}/${name}`, 'utf8'))?.[1] ?? []),
    );
  return `${folders[0] ?? 'dist'}/index.html`;
}

/** Returns advice for when a script is missing because the app hasn't been built. */
export function buildFirst(): string {
  const command = buildCommand();
  return `Run the app's build${command ? ` (${command})` : ''}, and try again.`;
}

/** Returns advice for when a page can't be loaded until a build has processed it. */
export function buildAdvice(source: string): string {
  const command = buildCommand();
  const page = isBuildOutput(displayPath(source)) ? displayPath(source) : builtPage(source);
  return (
    `Build the app${command ? ` (${command})` : ''}, and name the page that the build writes, such as ${page}. ` +
    'Or let Karma run the bundler: see "Bundlers" in node_modules/moxkit/docs/runners.md.'
  );
}
