import { moxError, requireFunction, requireOptions, suggest } from '../core/errors';
import { getOwn, hasOwn, type Bag } from '../core/objects';
import type { Query } from '../core/url';
import type { Listing } from './listItems';

/** Details of a request for a list, which are passed to `wrapList` and `listHeaders` below. */
export interface ListInfo {
  /** How many items pass the filters, on all pages. */
  total: number;
  /** The query as it was sent. */
  query: Query;
  /** The value for a `Link` header, with the first, the previous, the next and the last page. */
  link: string;
}

export type DialectName = 'json-server' | 'spring';

/**
 * A user-defined dialect. A dialect describes an API's conventions: the query parameters for lists, and the
 * envelope around the data, such as `{ content: [] }`.
 */
export interface OwnDialect<Item = Bag> {
  /** The built-in dialect to inherit from. It supplies the functions that this dialect doesn't define. */
  extends?: DialectName;
  /**
   * Translates the query into json-server's parameters, such as `_page`. A parameter set to `undefined` is
   * dropped.
   */
  readQuery?(query: Query): Bag;
  wrapList?(items: Item[], info: ListInfo): unknown;
  listHeaders?(info: ListInfo): Record<string, string | number>;
  wrapItem?(item: Item): unknown;
  /** Extracts the item from a request's body, as in `(body) => body.user`. */
  unwrap?(body: Bag): unknown;
}

export type Dialect<Item = Bag> = DialectName | OwnDialect<Item>;

/** A custom dialect merged with the built-in dialect that it extends, or a built-in dialect by itself. */
export interface ResolvedDialect extends OwnDialect {
  /** The query parameter for the page number, and the number of the first page. */
  paging: [parameter: string, first: number];
  /**
   * Whether `_start` without `_limit` or `_end` returns the rest of the list. json-server ignores such a
   * `_start`.
   */
  takesBareOffset?: boolean;
  /** Whether the `Link` header has `first` and `last` even when the whole list fits on one page. */
  alwaysLinksEnds?: boolean;
}

const SPRING_SIZE = 20;
const LARGEST_SPRING_SIZE = 2000;

function springPage(query: Query): { page: number; size: number } {
  const [page, size] = ['page', 'size'].map(
    (key) => parseInt(String(getOwn(query, key)), 10) || 0,
  ) as [number, number];
  return {
    page: Math.max(page, 0),
    size: size > 0 ? Math.min(size, LARGEST_SPRING_SIZE) : SPRING_SIZE,
  };
}

/** Parses Spring's sort parameters, as in `sort=a,b,desc,ignorecase&sort=c`. */
function springOrder({
  sort = [],
}: Query): { field: string; direction: string; isCaseless: boolean }[] {
  return [sort].flat().flatMap((text) => {
    const fields = text.split(',').filter(Boolean);
    const take = (word: RegExp): string | undefined =>
      word.test(fields[fields.length - 1] ?? '') ? fields.pop() : undefined;
    const isCaseless = !!take(/^ignorecase$/i);
    const direction = take(/^(asc|desc)$/i) ?? 'asc';
    return fields.map((field) => ({ field, direction, isCaseless }));
  });
}

const BUILT_IN: Record<DialectName, ResolvedDialect> = {
  'json-server': {
    paging: ['_page', 1],
    listHeaders: ({ query, link }): Record<string, string> => (query._page ? { Link: link } : {}),
  },
  spring: {
    paging: ['page', 0],
    alwaysLinksEnds: true,
    readQuery(query) {
      const [{ page, size }, order] = [springPage(query), springOrder(query)];

      return {
        ...query,
        page: undefined,
        size: undefined,
        sort: undefined,
        _page: page + 1,
        _limit: size,
        _sort: order.map(({ field }) => field).join(),
        _order: order.map(({ direction }) => direction).join(),
        _ignorecase: order.flatMap(({ field, isCaseless }) => (isCaseless ? field : [])).join(),
      };
    },
    wrapList(content, { total, query }) {
      const { page, size } = springPage(query);
      const isSorted = springOrder(query).length > 0;
      const sort = { sorted: isSorted, unsorted: !isSorted, empty: !isSorted };
      const totalPages = Math.ceil(total / size);
      return {
        content,
        totalElements: total,
        totalPages,
        number: page,
        size,
        numberOfElements: content.length,
        first: page === 0,
        last: page + 1 >= totalPages,
        empty: content.length === 0,
        sort,
        pageable: {
          pageNumber: page,
          pageSize: size,
          offset: page * size,
          paged: true,
          unpaged: false,
          sort,
        },
      };
    },
  },
};

const PARTS = ['readQuery', 'wrapList', 'listHeaders', 'wrapItem', 'unwrap'];

function builtIn(call: string, name: unknown): ResolvedDialect {
  if (hasOwn(BUILT_IN, String(name))) return BUILT_IN[name as DialectName];
  throw moxError(
    call,
    `there is no dialect "${String(name)}".${suggest(String(name), Object.keys(BUILT_IN), 'Dialects')}`,
  );
}

export function checkDialect(call: string, given: unknown): ResolvedDialect | undefined {
  if (given === undefined) return undefined;
  if (typeof given === 'string') return builtIn(call, given);
  const { extends: base, ...parts } = requireOptions(`${call}: dialect`, given, [
    'extends',
    ...PARTS,
  ]);
  const own = Object.entries(parts).filter(([, part]) => part !== undefined);
  for (const [name, part] of own)
    requireFunction(call, part, `a function as the dialect's "${name}"`);
  const rest: ResolvedDialect =
    base === undefined ? { paging: ['_page', 1], takesBareOffset: true } : builtIn(call, base);
  return { ...rest, ...Object.fromEntries(own) };
}

/** Builds the `Link` header of a paginated list (first, prev, next and last), as json-server does. */
export function linkHeader(
  url: string,
  { paging: [parameter, first], alwaysLinksEnds }: ResolvedDialect,
  { items, total, range }: Listing,
): string {
  const { start = 0, end = 0, page } = range ?? {};
  if (page === undefined || (items.length === 0 && !alwaysLinksEnds)) return '';
  const hasOthers = alwaysLinksEnds || items.length !== total;
  const pages = {
    first: hasOthers && 1,
    prev: page > 1 && page - 1,
    next: end < total && page + 1,
    last: hasOthers && (Math.ceil(total / (end - start)) || 1),
  };
  const present = new RegExp(`([?&]${parameter}=)[^&]*`);
  const base = present.test(url) ? url : `${url}${url.includes('?') ? '&' : '?'}${parameter}=`;
  const links = Object.entries(pages).flatMap(([rel, number]) =>
    number
      ? `<${base.replace(present, (_all, key: string) => key + String(number - 1 + first))}>; rel="${rel}"`
      : [],
  );
  return links.join(', ');
}
