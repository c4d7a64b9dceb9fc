import type { ITemplateCacheService } from 'angular';
import attempt from 'lodash-es/attempt';
import type { Callable } from '../core/objects';
import { bareFunction, dependenciesOf } from './dependenciesOf';
import { textOf } from './textOf';

const pathsOfCache = new WeakMap<object, Set<string>>();

/** A decorator that records the cache's keys, because `$templateCache` has no method that lists them. */
export function listTemplates($templateCache: ITemplateCacheService): ITemplateCacheService {
  const paths = new Set<string>();
  const put = $templateCache.put;
  pathsOfCache.set($templateCache, paths);
  $templateCache.put = function <T>(this: unknown, path: string, value?: T): T {
    paths.add(path);
    return put.call(this, path, value) as T;
  };
  return $templateCache;
}

export function cachedTemplate(cache: ITemplateCacheService, path: string): string | undefined {
  const entry = cache.get<unknown>(path);
  // $http caches a whole response: [status, body, headers, statusText].
  const html: unknown = Array.isArray(entry) ? entry[1] : entry;
  return typeof html === 'string' ? html : undefined;
}

export const templatePaths = (cache: ITemplateCacheService): string[] =>
  [...(pathsOfCache.get(cache) ?? [])].filter((path) => cachedTemplate(cache, path) !== undefined);

export const cachesTemplates = (runBlock: unknown): boolean =>
  dependenciesOf(runBlock).includes('$templateCache') ||
  textOf(runBlock).includes('$templateCache');

/** Whether a run block injects only `$templateCache`, which is typical of generated template bundles. */
export const onlyCachesTemplates = (runBlock: unknown): boolean =>
  String(dependenciesOf(runBlock)) === '$templateCache';

/**
 * Calls a run block that injects only `$templateCache`, and returns the templates that it puts into a fake
 * cache. Any error from the block is ignored.
 */
export function templatesPutBy(runBlock: unknown): [url: string, html: string][] {
  const templates: [string, string][] = [];
  const put = (url: string, html: string): unknown => templates.push([url, html]);
  attempt(() => (bareFunction(runBlock) as Callable)({ put }));
  return templates;
}
