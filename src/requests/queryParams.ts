import { isMatcher } from '../core/matches';
import { getOwn, isObject, tagOf, type Bag } from '../core/objects';
import type { ParsedUrl } from '../core/url';
import type { Equals } from '../runner/runner';

/** Serialises a parameter's value as `$http` does. An asymmetric matcher is left unchanged. */
function asText(value: unknown): unknown {
  if (!isObject(value)) return String(value);
  if (isMatcher(value)) return value;
  return tagOf(value) === 'Date' ? (value as unknown as Date).toISOString() : angular.toJson(value);
}

/**
 * Whether an asymmetric matcher expects an array, as `jasmine.arrayContaining` does. For such a matcher, the
 * value in `?a=1` is also tried as `['1']`.
 */
const expectsList = (matcher: unknown): boolean => Array.isArray((matcher as Bag).sample);

/**
 * Whether the URL's query has the `expected` parameters. If `strict` is true, it must have no others. A
 * parameter that is expected as `undefined` must be absent.
 */
export function hasParams(
  equals: Equals,
  { query, flags = [] }: ParsedUrl,
  expected: Bag,
  strict: boolean,
): boolean {
  const matches = ([key, wanted]: [string, unknown]): boolean => {
    const found = getOwn(query, key);
    if (wanted === undefined || found === undefined) return wanted === found;
    if (Array.isArray(wanted)) return equals([found].flat(), wanted.map(asText));
    // AngularJS reads a bare `?flag` as true.
    return (
      (wanted === true && found === '' && flags.includes(key)) ||
      equals(found, asText(wanted)) ||
      (isMatcher(wanted) && expectsList(wanted) && equals([found].flat(), wanted))
    );
  };
  return (
    Object.entries(expected).every(matches) &&
    (!strict || Object.keys(query).every((key) => getOwn(expected, key) !== undefined))
  );
}
