import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import uniq from 'lodash-es/uniq';
import { suggest } from '../../core/errors';
import { isInstalled } from '../../core/installed';
import { messageOf } from '../../core/show';
import { describeMissing } from '../page/locateScripts';
import { PageLoad, replaceAdvice } from '../page/PageLoad';
import { htmlFilesIn } from '../page/projectFiles';
import { readPage } from '../page/readPage';
import { baseFolderOf, isInside } from '../page/Site';
import { legacyTemplate } from '../page/siteText';
import { whyUnloadable } from '../page/whyUnloadable';
import {
  literalPattern,
  replaceContent,
  addServedFile,
  urlPathOf,
  type KarmaFiles,
} from './fileList';
import type { PageSettings } from './pageSettings';
import { containsLibrary, type KarmaFile } from './recognise';

/** Returns the reason why the page can't be loaded with its current settings, or undefined if it can. */
export function pageLoadError(load: PageLoad): string | undefined {
  const { page, site, scripts } = load;
  const sources = [...page.scripts, ...scripts].flatMap(({ src }) => src ?? []);
  const missing = load.withStatus('missing');
  const faults = [
    ...missing.map((script) => describeMissing(page, script)),
    ...missing
      .slice(0, 1)
      .map(({ src }) => `Are the app's libraries installed? ${replaceAdvice(src, 'its file')}`),
    ...Object.keys(site.replace)
      .filter((src) => !sources.includes(src))
      .map(
        (src) =>
          `"replace" names ${src}, which the page doesn't load.${suggest(src, sources, 'Its scripts')}`,
      ),
  ];
  const isReplaced = scripts.every(({ src = '' }) => src in site.replace) && scripts.length > 0;
  return (
    (isReplaced ? undefined : whyUnloadable(page, scripts)) ?? (faults.join('\n') || undefined)
  );
}

/** Adds the scripts and templates of the app's page to Karma's file list. */
export class PageFiles {
  load!: PageLoad;
  fault?: string;

  constructor(
    private readonly settings: PageSettings,
    private readonly basePath: string,
  ) {
    this.read();
  }

  private get baseFolder(): string {
    return baseFolderOf(this.load.page, this.settings);
  }

  get templateRoot(): string {
    return urlPathOf(this.basePath, this.baseFolder).replace(/^\/base\/?/, '');
  }

  /** Reads the page from disk again, since it may have changed in watch mode. */
  read(): void {
    const { settings } = this;
    const page = attempt(readPage, settings.file);
    const empty = { file: settings.file, html: '', scripts: [], templates: new Map() };
    this.load = new PageLoad(isError(page) ? empty : page, settings);
    this.fault = isError(page) ? messageOf(page) : pageLoadError(this.load);
  }

  /**
   * Returns globs for the files that Karma must serve and watch. The page's scripts get globs too, because
   * Karma preprocesses a file only if a glob matches it.
   */
  patterns(): { pattern: string; nocache: boolean }[] {
    const { baseFolder, settings } = this;
    const scripts = uniq(this.load.withStatus('local').map(({ path }) => path));
    const isServed = settings.roots.some((root) => isInside(root, baseFolder));
    const ownRoots = settings.roots.filter((root) => !isInstalled(basename(root)));
    const templates = [baseFolder, ...(isServed ? [] : ownRoots)].flatMap(htmlFilesIn);
    const folders = uniq(templates.map((file) => dirname(file)));
    const page = existsSync(settings.file) ? [settings.file] : [];
    return [
      ...scripts.map((path) => ({ pattern: literalPattern(path), nocache: false })),
      // Templates use `nocache`, because Karma's cache decodes files as UTF-8 and would garble other encodings.
      ...folders.map((folder) => ({
        pattern: `${literalPattern(folder)}/*.htm?(l)`,
        nocache: true,
      })),
      // The page itself is watched too, even if it is outside the templates' folders.
      ...page
        .filter((file) => !templates.includes(file))
        .map((file) => ({ pattern: literalPattern(file), nocache: true })),
    ];
  }

  /**
   * Makes Karma load the page's scripts, in their order, after the test framework and before the
   * config's `files`. Returns those scripts.
   */
  include(list: KarmaFiles): KarmaFile[] {
    const files = this.load.runnable().map(({ path, code, isRewritten }) => {
      const file = addServedFile(list, path, () => code);
      return isRewritten ? replaceContent(file, code) : file;
    });
    const rest = list.included.filter((file) => !files.includes(file));
    const afterRunner = rest.map((file) => containsLibrary(file, 'runner')).lastIndexOf(true) + 1;
    rest.splice(afterRunner, 0, ...uniq(files));
    list.included = rest;
    for (const file of list.served.filter(({ path }) => /\.html?$/i.test(path))) {
      const text = legacyTemplate(file.originalPath, this.load.page.charset);
      if (text) replaceContent(file, text);
    }
    return files;
  }
}
