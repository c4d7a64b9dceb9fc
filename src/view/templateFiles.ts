import { looseTemplates } from '../app/modules/looseTemplates';
import { readText } from '../core/files';
import { callBefore, isFunction } from '../core/objects';
import { requestNow } from '../core/requestNow';
import { messageOf } from '../core/show';
import type { Injector } from '../core/types';
import { isAbsoluteUrl, joinUrl, parseUrl } from '../core/url';
import { runner } from '../runner/runner';

/**
 * Maps each template file that couldn't be read to the reason. Failures are cached, because libraries look
 * for many files that don't exist.
 */
const failures = new Map<string, string>();
const roots = new WeakMap<Injector, string>();

const fileOf = (root: string, url: string): string => {
  const path = parseUrl(url).segments.join('/');
  return root === '' ? path.replace(/^\/+/, '') : joinUrl(root, path);
};

/** Reads the template at `url` from the folder `root`. Returns its HTML, or the reason why it can't be read. */
export function readTemplate(root: string, url: string): { html?: string; failure?: string } {
  const file = fileOf(root, url);
  try {
    if (!failures.has(file)) return { html: readText('templateRoot', runner.files, file) };
  } catch (error) {
    failures.set(file, messageOf(error));
  }
  return { failure: failures.get(file) };
}

/** Makes `$templateCache` ask `find` for each template that it lacks, and cache what that returns. */
function addFallback(injector: Injector, find: (url: string) => string | undefined): void {
  const cache = injector.get('$templateCache');
  const { get } = cache;
  cache.get = <T>(url: string): T | undefined => {
    const cached = get.call(cache, url) as T | undefined;
    if (cached !== undefined || !url) return cached;
    // `url` may be an object from `$sce.trustAsResourceUrl`, so it is converted to a string.
    const html = find(String(url));
    return html === undefined ? undefined : (cache.put(url, html) as T);
  };
}

/** Makes `$templateCache` load missing templates from the files in a folder. */
export function loadTemplatesFrom(root: string, injector: Injector): void {
  roots.set(injector, root);
  addFallback(injector, (url) => (isAbsoluteUrl(url) ? undefined : readTemplate(root, url).html));
}

/**
 * Makes `$templateCache` fall back to the templates that karma-ng-html2js has loaded. If the spec has set up
 * a response for a template's URL on `$httpBackend`, that response is used instead.
 */
export function loadLooseTemplates(injector: Injector): void {
  const templates = looseTemplates();
  if (templates.size === 0) return;
  const answered: unknown[] = [];
  for (const method of ['when', 'expect'])
    callBefore(
      injector.get('$httpBackend'),
      method,
      (verb, url) => verb === 'GET' && answered.push(url),
    );
  const isAnswered = (url: string): boolean =>
    answered.some((one) =>
      isFunction(one) ? one(url) : one instanceof RegExp ? url.search(one) >= 0 : one === url,
    );
  addFallback(injector, (url) =>
    templates.has(url) && !isAnswered(url) ? templates.get(url) : undefined,
  );
}

/**
 * If no `templateRoot` is set, makes `$templateCache` load missing templates from Karma's served files. A
 * file is used only if it is the only one whose path ends with the template's URL.
 */
export function loadServedTemplates(injector: Injector): void {
  const { files = {} } = (globalThis as { __karma__?: { files?: object } }).__karma__ ?? {};
  if (roots.has(injector)) return;
  addFallback(injector, (url) => {
    if (!/\.html?$/.test(url) || isAbsoluteUrl(url)) return undefined;
    const [file, ...others] = Object.keys(files).filter((one) =>
      one.endsWith(`/${fileOf('', url)}`),
    );
    return file && others.length === 0
      ? requestNow('GET', file, {}, 'utf-8').responseText
      : undefined;
  });
}

/** Returns the error message for a missing template, with advice on how to fix it. */
export function missingTemplate(injector: Injector, url: string): string {
  const root = roots.get(injector);
  const failure = root === undefined ? undefined : failures.get(fileOf(root, url));
  const remedy =
    "Load the module that caches it, use mockTemplates, or say where the files are: mox.configure({ templateRoot: '…' }).";
  if (failure !== undefined && /answered 404|ENOENT|no such file/i.test(failure))
    return `the template ${url} does not exist: there is no file ${fileOf(root ?? '', url)}, and it is not in $templateCache.\n${failure}`;
  return `${url} is not in $templateCache. ${failure ?? remedy}`;
}

/** If an error message is about a failed request for a template, returns advice on how to load that template. */
export function missingTemplateIn(injector: Injector, message: string): string | undefined {
  const url = /(?:Unexpected request: GET|Failed to load template:) (\S+\.html?\b\S*)/.exec(
    message,
  )?.[1];
  return url && missingTemplate(injector, url);
}
