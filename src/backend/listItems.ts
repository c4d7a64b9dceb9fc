import orderBy from 'lodash-es/orderBy';
import { getOwn, isObject, type Bag } from '../core/objects';
import type { Query } from '../core/url';
import type { Answer } from './http';
import { fieldOf } from './Table';

const PAGING = ['_sort', '_order', '_page', '_limit', '_start', '_end'];
const DEFAULT_PAGE_SIZE = 10;

/** A field, or one further in by a path with dots. */
function valueAt(item: Bag, path: string): unknown {
  const direct = fieldOf(item, path);
  if (direct !== undefined || !path.includes('.')) return direct;
  return path
    .split('.')
    .reduce<unknown>((value, key) => (isObject(value) ? fieldOf(value, key) : undefined), item);
}

const asText = (value: unknown): string =>
  value instanceof Date
    ? value.toJSON()
    : isObject(value) && !Array.isArray(value)
      ? JSON.stringify(value)
      : String(value);

function filtered(items: Bag[], query: Query, all: () => Iterable<Bag>): Bag[] {
  const isField = (key: string): boolean => {
    for (const item of all()) if (valueAt(item, key) !== undefined) return true;
    return false;
  };
  return Object.entries(query)
    .filter(([key]) => !PAGING.includes(key) && isField(key))
    .reduce((rest, [key, wanted]) => {
      const choices = [wanted].flat();
      return rest.filter((item) => {
        const value = valueAt(item, key);
        return value !== undefined && choices.includes(asText(value));
      });
    }, items);
}

function sorted(items: Bag[], query: Query): Bag[] {
  if (!query._sort) return items;
  const fields = String(query._sort).split(',');
  const orders = String(query._order ?? '')
    .toLowerCase()
    .split(',');
  return orderBy(
    items,
    fields.map((field) => (item: Bag) => valueAt(item, field)),
    orders.map((order) => (order === 'desc' ? 'desc' : 'asc')),
  );
}

/** The part of the list that the query asks for, if it asks for one. */
function windowOf(query: Query): [start: number, end: number] | undefined {
  const [page, limit, start = 0, end] = ['_page', '_limit', '_start', '_end'].map((key) =>
    getOwn(query, key) ? Math.max(0, parseInt(String(query[key]), 10) || 0) : undefined,
  );
  if (page !== undefined) {
    const size = limit || DEFAULT_PAGE_SIZE;
    return [(Math.max(page, 1) - 1) * size, Math.max(page, 1) * size];
  }
  if (end !== undefined) return [start, end];
  return limit === undefined ? undefined : [start, start + limit];
}

function take(items: Iterable<Bag>, start: number, end: number): Bag[] {
  const taken: Bag[] = [];
  let at = 0;
  for (const item of items) {
    if (at >= end) break;
    if (at++ >= start) taken.push(item);
  }
  return taken;
}

/** Filters, sorts and pages as json-server 0.17 does. `within` narrows the list first. */
export function listItems(
  table: { size: number; items(): Iterable<Bag> },
  query: Query,
  within?: (item: Bag) => boolean,
): Answer {
  const needsAll =
    within || Object.keys(query).some((key) => key === '_sort' || !PAGING.includes(key));
  let items: Iterable<Bag> = table.items();
  let total = table.size;
  if (needsAll) {
    const narrowed = [...items].filter(within ?? (() => true));
    const list = sorted(
      filtered(narrowed, query, () => table.items()),
      query,
    );
    [items, total] = [list, list.length];
  }
  const part = windowOf(query);
  if (!part) return [200, [...items]];
  return [200, take(items, ...part), { 'X-Total-Count': String(total) }];
}
