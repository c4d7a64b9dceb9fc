import { readText } from '../core/files';
import { messageOf } from '../core/show';
import type { Injector } from '../core/types';
import { isAbsoluteUrl, joinUrl, parseUrl } from '../core/url';
import { runner } from '../runner/runner';

/** Why each file could not be read. It is tried once a run, as libraries look for many that don't exist. */
const failures = new Map<string, string>();
const roots = new WeakMap<Injector, string>();

const fileOf = (root: string, url: string): string => {
  const path = parseUrl(url).segments.join('/');
  return root === '' ? path.replace(/^\/+/, '') : joinUrl(root, path);
};

/** Has `$templateCache` fill itself from the files in a folder. */
export function loadTemplatesFrom(root: string, injector: Injector): void {
  roots.set(injector, root);
  const cache = injector.get('$templateCache');
  const { get } = cache;
  cache.get = <T>(url: string): T | undefined => {
    const cached = get.call(cache, url) as T | undefined;
    if (cached !== undefined || typeof url !== 'string' || isAbsoluteUrl(url)) return cached;
    const file = fileOf(root, url);
    if (failures.has(file)) return undefined;
    try {
      return cache.put(url, readText('templateRoot', runner.files, file)) as T;
    } catch (error) {
      failures.set(file, messageOf(error));
      return undefined;
    }
  };
}

/** What to do about a template that is missing. */
export function missingTemplate(injector: Injector, url: string): string {
  const root = roots.get(injector);
  const failure = root === undefined ? undefined : failures.get(fileOf(root, url));
  const remedy =
    "Load the module that caches it, use mockTemplates, or say where the files are: mox.configure({ templateRoot: '…' }).";
  return `${url} is not in $templateCache. ${failure ?? remedy}`;
}
