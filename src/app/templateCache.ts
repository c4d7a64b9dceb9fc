import type { ITemplateCacheService } from 'angular';
import { dependenciesOf } from './dependenciesOf';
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
