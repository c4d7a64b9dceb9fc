import { relative } from 'node:path';
import type { DefaultTreeAdapterMap } from 'parse5';
import { loadMarkup } from '../../core/large';
import { messageOf } from '../../core/show';
import { SERVER_TAG_START, pathInServerTag, withoutServerComments } from './serverTags';
import { declaredCharset, readSiteText } from './siteText';

type PageNode = DefaultTreeAdapterMap['node'];

export interface PageScript {
  line: number;
  /** The `src` as it is written. An inline script has none. */
  src?: string;
  /** The path inside a server-side tag in `src`, such as `/js/app.js` for `{% static "js/app.js" %}`. */
  pathInTag?: string;
  text: string;
  isModule: boolean;
  /** Whether the tag has `data-main`, as RequireJS's does. */
  isAmdLoader: boolean;
  charset?: string;
}

/** What an app's `index.html` loads. */
export interface AppPage {
  file: string;
  html: string;
  /** The encoding that the page declares, which its scripts inherit. */
  charset?: string;
  /** The scripts, in the order in which a browser runs them. */
  scripts: PageScript[];
  /** The content of the `text/ng-template` scripts, by their ids. */
  templates: Map<string, string>;
  baseHref?: string;
  /** The value of `ng-app`. */
  app?: string;
  /**
   * The line of a placeholder, such as `<!-- inject:js -->`, where a build should have inserted script tags
   * but hasn't yet.
   */
  unfilledLine?: number;
}

const JAVASCRIPT = /^((text|application)\/(x-)?(java|ecma)script|module)?$/;
const NG_APP = /^((x|data)-)?ng[-:_]app$/;
const BLOCK_START = /^\s*(inject(or)?|bower|include):\s*js\s*$/i;
const BLOCK_END = /^\s*(end|\/)/i;

export const isExternalUrl = (url: string): boolean => /^([a-z][a-z\d+.-]*:|\/\/)/i.test(url);

/** Returns a path relative to the current folder, with forward slashes, for use in messages. */
export const displayPath = (path: string): string => relative('.', path).replace(/\\/g, '/') || '.';

const nodesIn = (node: PageNode): PageNode[] =>
  'childNodes' in node ? node.childNodes.flatMap((child) => [child, ...nodesIn(child)]) : [];

export function readPage(file: string): AppPage {
  let html: string;
  let charset: string | undefined;
  try {
    charset = declaredCharset(file);
    html = withoutServerComments(readSiteText(file, charset));
  } catch (error) {
    const isMissing = (error as { code?: string }).code === 'ENOENT';
    throw new Error(
      `can't read the page ${displayPath(file)}: ${isMissing ? 'there is no such file.' : messageOf(error)}`,
      { cause: error },
    );
  }
  const page: AppPage = { file, html, charset, scripts: [], templates: new Map() };
  const deferred: PageScript[] = [];
  let openBlock: number | undefined;
  for (const node of nodesIn(loadMarkup().parse(html, { sourceCodeLocationInfo: true }))) {
    const line = node.sourceCodeLocation?.startLine ?? 1;
    if ('data' in node) {
      if (BLOCK_END.test(node.data)) page.unfilledLine ??= openBlock;
      openBlock = BLOCK_START.test(node.data) ? line : openBlock;
    }
    if (!('attrs' in node)) continue;
    openBlock = undefined;
    const valueOf = (name: string): string | undefined =>
      node.attrs.find((one) => one.name === name)?.value.trim();
    page.app ??= node.attrs
      .find(({ name, value }) => NG_APP.test(name) && !SERVER_TAG_START.test(value))
      ?.value.trim();
    if (node.tagName === 'base') page.baseHref ??= valueOf('href');
    if (node.tagName !== 'script' || valueOf('nomodule') !== undefined) continue;

    const type = (valueOf('type') ?? '').toLowerCase().replace(/\s*;.*/, '');
    const text = node.childNodes.map((child) => ('value' in child ? child.value : '')).join('');
    const written = valueOf('src');
    const { attrs, endOffset } = node.sourceCodeLocation ?? {};
    const hasServerTag =
      !!written &&
      !isExternalUrl(written) &&
      SERVER_TAG_START.test(written.replace(/\.js\?.*/, ''));
    const pathInTag = hasServerTag
      ? pathInServerTag(html.slice(attrs?.src?.startOffset, endOffset))
      : undefined;
    // In `src="{% static "app.js" %}"`, the HTML parser ends the value at the second quote. `written` then lacks
    // the file name, so the path from the server-side tag is used.
    const src = pathInTag && !written?.includes('.js') ? pathInTag : written;
    if (type === 'text/ng-template') page.templates.set(valueOf('id') ?? '', text);
    if (!JAVASCRIPT.test(type) || (src ?? text.trim()) === '') continue;
    const isModule = type === 'module';
    const isDeferred = isModule || (src !== undefined && valueOf('defer') !== undefined);
    (isDeferred ? deferred : page.scripts).push({
      line,
      src,
      pathInTag,
      text,
      isModule,
      isAmdLoader: valueOf('data-main') !== undefined,
      charset: valueOf('charset'),
    });
  }
  page.scripts.push(...deferred);
  return page;
}
