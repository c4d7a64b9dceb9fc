import uniq from 'lodash-es/uniq';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { suggest } from '../../core/errors';
import { getOwn } from '../../core/objects';
import { messageOf } from '../../core/show';
import {
  baseFolderOf,
  describeMissing,
  locateScripts,
  whyUnloadable,
  type LocatedScript,
} from '../page/locateScripts';
import { htmlFilesIn } from '../page/projectFiles';
import { readPage, shown, type AppPage } from '../page/readPage';
import { literalPattern, serve, slashed, type KarmaFiles } from './fileList';
import { afterApp, beforeApp } from './pageGuards';
import type { PageSettings } from './pageSettings';
import { holds, type KarmaFile } from './recognise';

/** The app's page, as files of a Karma run. */
export class PageFiles {
  private page!: AppPage;
  private scripts: LocatedScript[] = [];
  /** Why the page can't be loaded as it is now. */
  fault?: string;

  constructor(
    private readonly settings: PageSettings,
    private readonly basePath: string,
  ) {
    this.read();
  }

  get templateRoot(): string {
    const folder = baseFolderOf(this.page, this.settings);
    const path = relative(this.basePath, folder);
    return path.startsWith('..')
      ? `/absolute${slashed(folder).replace(/^(?!\/)/, '/')}`
      : slashed(path);
  }

  get warnings(): string[] {
    return this.scripts
      .filter(({ status }) => status === 'foreign')
      .map(
        ({ line, src }) =>
          `${shown(this.page.file)}:${line} loads ${src} from another origin, so it is left out. ${replaceLine(src, 'a local copy')}`,
      );
  }

  /** Reads the page anew. */
  read(): void {
    const { settings } = this;
    try {
      this.page = readPage(settings.file);
    } catch (error) {
      this.page = { file: settings.file, scripts: [], templates: new Map() };
      this.scripts = [];
      this.fault = messageOf(error);
      return;
    }
    const { page } = this;
    this.scripts = locateScripts(page, settings);
    const sources = page.scripts.flatMap(({ src }) => src ?? []);
    const missing = this.scripts.filter(({ status }) => status === 'missing');
    const faults = [
      ...missing.map((script) => describeMissing(page, script)),
      ...missing
        .slice(0, 1)
        .map(({ src }) => `Are the app's libraries installed? ${replaceLine(src, 'its file')}`),
      ...Object.keys(settings.replace)
        .filter((src) => !sources.includes(src))
        .map(
          (src) =>
            `"replace" names ${src}, which the page doesn't load.${suggest(src, sources, 'Its scripts')}`,
        ),
    ];
    const kept = page.scripts.filter(({ src = '' }) => getOwn(settings.replace, src) === undefined);
    const isReplaced = kept.length === 0 && page.scripts.length > 0;
    this.fault =
      (isReplaced ? undefined : whyUnloadable({ ...page, scripts: kept })) ??
      (faults.join('\n') || undefined);
  }

  /** The globs of what must be served and watched. Karma preprocesses a script only if a pattern matches it. */
  patterns(): { pattern: string; nocache: boolean }[] {
    const scripts = uniq(
      this.scripts.filter(({ status }) => status === 'local').map(({ path }) => path),
    );
    const base = baseFolderOf(this.page, this.settings);
    const templates = existsSync(base) ? htmlFilesIn(base) : [];
    const folders = uniq(
      [...templates, ...(existsSync(this.page.file) ? [this.page.file] : [])].map((file) =>
        dirname(file),
      ),
    );
    return [
      ...scripts.map((path) => ({ pattern: literalPattern(path), nocache: false })),
      // Karma's cache would damage a template that isn't UTF-8.
      ...folders.map((folder) => ({
        pattern: `${literalPattern(folder)}/*.htm?(l)`,
        nocache: true,
      })),
    ];
  }

  /** Has Karma's page load the scripts, in their order, ahead of the user's files. Returns them. */
  include(list: KarmaFiles): KarmaFile[] {
    const files = this.scripts.flatMap(({ status, path, line, text }, at) => {
      // The line breaks make a stack name the page's own lines.
      if (status === 'inline')
        return serve(list, `${this.page.file}.${at}.js`, () => '\n'.repeat(line - 1) + text);
      return status === 'local' ? serve(list, path, () => readFileSync(path, 'utf8')) : [];
    });
    const rest = list.included.filter((file) => !files.includes(file));
    const afterRunner = rest.map((file) => holds(file, 'runner')).lastIndexOf(true) + 1;
    rest.splice(afterRunner, 0, ...uniq(files));
    list.included = rest;
    return files;
  }

  /** Puts the guards around those scripts, once AngularJS and moxkit are among them. */
  guard(list: KarmaFiles, files: KarmaFile[]): void {
    const { included } = list;
    const script = (name: string, text: string): KarmaFile =>
      serve(list, `${this.page.file}.${name}.js`, () => text);
    const start = included.map((file) => holds(file, 'moxkit')).lastIndexOf(true) + 1;
    const end = Math.max(start, ...files.map((file) => included.indexOf(file) + 1));
    included.splice(end, 0, script('after', `(${String(afterApp)})();`));
    included.splice(
      start,
      0,
      script('before', `(${String(beforeApp)})(${JSON.stringify([...this.page.templates])});`),
    );
  }

  /** In watch mode, a page that has gone wrong fails that run, and not the server. */
  stop(list: KarmaFiles): void {
    const text = `__karma__.error(${JSON.stringify(`moxkit: ${this.fault}`)});`;
    list.included = [serve(list, `${this.page.file}.fault.js`, () => text)];
  }
}

const replaceLine = (src: string | undefined, what: string): string =>
  `To name ${what}, add replace: { ${JSON.stringify(src)}: 'path/to/file.js' } to "moxkit" in Karma's config. With false, the script is left out.`;
