import { isObject, type Bag } from '../../core/objects';

/** Lists the keys of a translation table. `{ a: { b: 'text' } }` gives `a.b`. */
export function translationKeys(table: unknown, path: string[] = []): string[] {
  return Object.entries(isObject(table) ? table : {}).flatMap(([key, value]) => {
    if (isObject(value)) return translationKeys(value, [...path, key]);
    // angular-translate also accepts `a.b` as a short form of the key `a.b.b`.
    return [[...path, key].join('.'), ...(key === path[path.length - 1] ? [path.join('.')] : [])];
  });
}

/** The tables that config blocks have given to `$translateProvider`. */
export const configuredTranslations = (provider: unknown): unknown[] =>
  Object.values((provider as { translations?(): Bag }).translations?.() ?? {});

/**
 * Matches a call such as `.useStaticFilesLoader(`, which shows that the app loads its translations from
 * elsewhere or handles missing keys itself.
 */
export const LOADS_TRANSLATIONS = /\.use(\w*Loader|MissingTranslationHandler)\(/;
