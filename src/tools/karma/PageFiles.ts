import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import uniq from 'lodash-es/uniq';
import { suggest } from '../../core/errors';
import { messageOf } from '../../core/show';
import { describeMissing } from '../page/locateScripts';
import { PageLoad, replaceLine } from '../page/PageLoad';
import { htmlFilesIn } from '../page/projectFiles';
import { readPage } from '../page/readPage';
import { baseFolderOf, isInside } from '../page/Site';
import { readSiteText } from '../page/siteText';
import { whyUnloadable } from '../page/whyUnloadable';
import { literalPattern, rewrite, serve, urlPathOf, type KarmaFiles } from './fileList';
import type { PageSettings } from './pageSettings';
import { holds, type KarmaFile } from './recognise';

/** Why a page can't be loaded as it is now. */
export function faultOf(load: PageLoad): string | undefined {
  const { page, site, scripts } = load;
  const sources = [...page.scripts, ...scripts].flatMap(({ src }) => src ?? []);
  const missing = load.withStatus('missing');
  const faults = [
    ...missing.map((script) => describeMissing(page, script)),
    ...missing
      .slice(0, 1)
      .map(({ src }) => `Are the app's libraries installed? ${replaceLine(src, 'its file')}`),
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

/** The app's page, as files of a Karma run. */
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

  /** Reads the page anew. */
  read(): void {
    const { settings } = this;
    const page = attempt(readPage, settings.file);
    const empty = { file: settings.file, html: '', scripts: [], templates: new Map() };
    this.load = new PageLoad(isError(page) ? empty : page, settings);
    this.fault = isError(page) ? messageOf(page) : faultOf(this.load);
  }

  /** The globs of what must be served and watched. Karma preprocesses a script only if a pattern matches it. */
  patterns(): { pattern: string; nocache: boolean }[] {
    const { baseFolder, settings } = this;
    const scripts = uniq(this.load.withStatus('local').map(({ path }) => path));
    const isServed = settings.roots.some((root) => isInside(root, baseFolder));
    const templates = [baseFolder, ...(isServed ? [] : settings.roots)].flatMap(htmlFilesIn);
    const folders = uniq(
      [...templates, ...(existsSync(settings.file) ? [settings.file] : [])].map((file) =>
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
    const files = this.load.runnable().map(({ path, code, isRewritten }) => {
      const file = serve(list, path, () => code);
      return isRewritten ? rewrite(file, code) : file;
    });
    const rest = list.included.filter((file) => !files.includes(file));
    const afterRunner = rest.map((file) => holds(file, 'runner')).lastIndexOf(true) + 1;
    rest.splice(afterRunner, 0, ...uniq(files));
    list.included = rest;
    this.decodeTemplates(list);
    return files;
  }

  /** A page in a legacy encoding has its templates in that encoding too. */
  private decodeTemplates({ served }: KarmaFiles): void {
    const { charset = 'utf-8' } = this.load.page;
    if (/^utf/i.test(charset)) return;
    for (const file of served.filter(({ path }) => /\.html?$/i.test(path)))
      if (!isUtf8(readFileSync(file.originalPath)))
        rewrite(file, readSiteText(file.originalPath, charset));
  }
}
