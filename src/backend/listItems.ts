import orderBy from 'lodash-es/orderBy';
import { getOwn, isObject, type Bag } from '../core/objects';
import type { Query } from '../core/url';
import { fieldOf } from './Table';

const PAGING = ['_sort', '_order', '_ignorecase', '_page', '_limit', '_start', '_end'];
/**
 * Query parameters that json-server reserves, such as `q` for a text search. If the resource has a `dialect`,
 * they are never read as field names to filter by.
 */
const RESERVED = ['q', '_embed', '_expand', '_', 'callback'];
const DEFAULT_PAGE_SIZE = 10;

/** An invalid query, which is answered with status 400. */
export class BadQuery extends Error {}

/** Reads a field, or a nested one by a dotted path. */
function valueAt(item: Bag, path: string): unknown {
  const direct = fieldOf(item, path);
  if (direct !== undefined || !path.includes('.')) return direct;
  return path
    .split('.')
    .reduce<unknown>((value, key) => (isObject(value) ? fieldOf(value, key) : undefined), item);
}

const asJson = (value: unknown): unknown => (value instanceof Date ? value.toJSON() : value);

const asText = (value: unknown): string =>
  isObject(asJson(value)) && !Array.isArray(value) ? JSON.stringify(value) : String(asJson(value));

function toPattern(text: string): RegExp {
  try {
    return new RegExp(text, 'i');
  } catch {
    throw new BadQuery(`"${text}" is no regular expression, as _like needs.`);
  }
}

type ValueTest = (value: unknown) => boolean;

// These are json-server's filter suffixes, as in `?age_gte=18`. `_gte` and `_lte` compare numerically if the
// field is a number.
const OPERATORS: Record<string, (wanted: string[]) => ValueTest> = {
  '': (wanted) => (value) => wanted.includes(asText(value)),
  _ne: (wanted) => (value) => !wanted.includes(asText(value)),
  _gte: (wanted) => (value) => wanted.some((one) => (asJson(value) as string) >= one),
  _lte: (wanted) => (value) => wanted.some((one) => (asJson(value) as string) <= one),
  _like(wanted) {
    const patterns = wanted.map(toPattern);
    return (value) => patterns.some((pattern) => pattern.test(asText(value)));
  },
};

const containsText = (value: unknown, word: string): boolean =>
  isObject(asJson(value))
    ? Object.values(value as Bag).some((inner) => containsText(inner, word))
    : !!value && asText(value).toLowerCase().includes(word);

function filtersOf(
  query: Query,
  all: () => Iterable<Bag>,
  hasOperators: boolean,
): ((item: Bag) => boolean)[] {
  const isField = (key: string): boolean => {
    for (const item of all()) if (valueAt(item, key) !== undefined) return true;
    return false;
  };
  return Object.entries(query).flatMap(([key, given]) => {
    const wanted = [given].flat();
    if (hasOperators && key === 'q' && wanted[0])
      return (item: Bag) => containsText(item, String(wanted[0]).toLowerCase());
    const operator = (hasOperators && /_(ne|gte|lte|like)$/.exec(key)?.[0]) || '';
    if (
      PAGING.includes(key) ||
      (hasOperators && RESERVED.includes(key)) ||
      (!operator && !isField(key))
    )
      return [];
    const [path, test] = [
      key.slice(0, key.length - operator.length),
      OPERATORS[operator]?.(wanted) as ValueTest,
    ];
    return (item: Bag) => {
      const value = valueAt(item, path);
      // In json-server mode (`hasOperators`), an item never passes a filter on a field that is `null`.
      return value !== undefined && (value !== null || !hasOperators) && test(value);
    };
  });
}

function sorted(items: Bag[], query: Query): Bag[] {
  if (!query._sort) return items;
  const fields = String(query._sort).split(',');
  const orders = String(query._order ?? '')
    .toLowerCase()
    .split(',');
  const caseless = String(query._ignorecase ?? '').split(',');
  return orderBy(
    items,
    fields.map((field) => (item: Bag) => {
      const value = valueAt(item, field);
      return typeof value === 'string' && caseless.includes(field) ? value.toLowerCase() : value;
    }),
    orders.map((order) => (order === 'desc' ? 'desc' : 'asc')),
  );
}

/** The part of a list that a query asks for. `page` counts from 1. */
export interface ListRange {
  start: number;
  end: number;
  page?: number;
}

function rangeOf(query: Query): ListRange | undefined {
  const [page, limit, start = 0, end] = ['_page', '_limit', '_start', '_end'].map((key) =>
    getOwn(query, key) ? parseInt(String(query[key]), 10) || 0 : undefined,
  );
  if (page !== undefined) {
    const [number, size] = [Math.max(page, 1), limit || DEFAULT_PAGE_SIZE];
    return { start: (number - 1) * size, end: number * size, page: number };
  }
  if (end !== undefined) return { start, end };
  return limit === undefined ? undefined : { start, end: start + limit };
}

function take(items: Iterable<Bag>, { start, end }: ListRange): Bag[] {
  // Negative offsets count from the end.
  if (start < 0 || end < 0) return [...items].slice(start, end);
  const taken: Bag[] = [];
  let at = 0;
  for (const item of items) {
    if (at >= end) break;
    if (at++ >= start) taken.push(item);
  }
  return taken;
}

export interface Listing {
  items: Bag[];
  /** How many items pass the filters. */
  total: number;
  range?: ListRange;
}

/**
 * Filters, sorts and paginates as json-server 0.17 does. `hasOperators` enables the `q` search and suffixes
 * such as `_gte`. Only items that pass `within` are listed.
 */
export function listItems(
  table: { size: number; items(): Iterable<Bag> },
  query: Query,
  hasOperators: boolean,
  within?: (item: Bag) => boolean,
): Listing {
  const filters = [
    ...(within ? [within] : []),
    ...filtersOf(query, () => table.items(), hasOperators),
  ];
  let [items, total]: [Iterable<Bag>, number] = [table.items(), table.size];
  if (filters.length > 0 || query._sort) {
    const list = sorted(
      [...items].filter((item) => filters.every((passes) => passes(item))),
      query,
    );
    [items, total] = [list, list.length];
  }
  const range = rangeOf(query);
  return { items: range ? take(items, range) : [...items], total, range };
}
