import { isObject, type Bag } from '../../core/objects';

/** The keys of a table, nested or flat, as angular-translate joins them. */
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

/** A config block that calls one of these loads its tables from elsewhere, or handles missing keys itself. */
export const LOADS_TRANSLATIONS = /\.use(\w*Loader|MissingTranslationHandler)\(/;
