import { fieldsOf, isFormData } from '../backend/bodies';
import { linkHeader, type ResolvedDialect } from '../backend/dialects';
import { headerIn, problem, type Answer, type Headers, type Request } from '../backend/http';
import { BadQuery, listItems } from '../backend/listItems';
import type { Route } from '../backend/Router';
import { isId } from '../backend/Table';
import { copyData } from '../core/copyData';
import { moxError } from '../core/errors';
import { isPlainObject, isRecord, setOwn, type Bag } from '../core/objects';
import { parseUrl, type Query } from '../core/url';
import { show } from '../core/show';
import { ITEM_ID, collectionRoute, type Collection, type UrlTargets } from './Collection';
import { withRelated } from './related';
import { sharedSettings } from './settings';

const dialectOf = ({ dialect }: Collection): ResolvedDialect | undefined =>
  dialect ?? sharedSettings().dialect;

const callOf = ({ table }: Collection): string => `Facade.resources.${table.name}`;

function withFields(
  collection: Collection,
  { body: given, headers }: Request,
  use: (fields: Bag) => Answer,
): Answer {
  const isEncoded =
    typeof given === 'string' && /urlencoded/i.test(headerIn(headers, 'content-type') ?? '');
  const body = isFormData(given)
    ? fieldsOf(given)
    : isEncoded
      ? parseUrl(`?${given}`).query
      : given;
  if (body === undefined || body === null || body === '') return use({});
  if (!isPlainObject(body))
    return problem(400, `The body must be a JSON object, but it is ${show(body)}.`);
  const unwrap = dialectOf(collection)?.unwrap;
  const fields = unwrap ? unwrap(body) : body;
  if (isPlainObject(fields)) return use(fields);
  return problem(400, `The dialect's unwrap finds no item in the body ${show(body)}.`);
}

function itemResponse(collection: Collection, item: Bag): Answer {
  const wrapItem = dialectOf(collection)?.wrapItem;
  return [200, wrapItem ? wrapItem(copyData(item)) : item];
}

function create(collection: Collection, body: Bag, parentId: unknown): Answer {
  const { table, createDefault, parent } = collection;
  const { store } = table;
  const isIdSent = (store.idOf(body) ?? '') !== '';
  if (parent) setOwn(body, parent.foreignKey, parentId);
  const item = createDefault ? copyData(createDefault(body)) : body;
  if (!isRecord(item))
    throw moxError(
      callOf(collection),
      `createDefault must return the item to store, but it returned ${show(item)}.`,
    );
  if (parent) setOwn(item, parent.foreignKey, parentId);

  const id = store.idOf(item) ?? '';
  // An item without an id gets the next free id. An id from `createDefault` is replaced in the same way if it is
  // already taken, because that function may return the same id each time.
  if (id === '' || (!isIdSent && isId(id) && store.get(id)))
    setOwn(item, store.idKey, store.nextId());
  else if (!isId(id))
    return problem(400, `The id must be a string or a number, but it is ${show(id)}.`);
  else if (store.get(id))
    return problem(409, `The ${table.name} with the id ${show(id)} already exists.`);
  return itemResponse(collection, store.put(item));
}

/** Translates a query from the dialect's parameters into json-server's. */
function translateQuery(
  collection: Collection,
  { readQuery, takesBareOffset }: ResolvedDialect,
  sent: Query,
): Query {
  const read: unknown = readQuery ? readQuery(copyData(sent)) : sent;
  if (!isRecord(read))
    throw moxError(
      callOf(collection),
      `the dialect's readQuery must return an object, but it returned ${show(read)}.`,
    );
  const pairs = Object.entries(read).filter(([, value]) => value !== undefined && value !== null);
  const query = Object.fromEntries(
    pairs.map(([key, value]) => [key, Array.isArray(value) ? value.map(String) : String(value)]),
  );
  const isBareOffset = takesBareOffset && query._start && !query._limit && !query._end;
  return isBareOffset ? { ...query, _end: String(Number.MAX_SAFE_INTEGER) } : query;
}

function list(
  collection: Collection,
  { url, query: sent }: Request,
  { isWithin }: UrlTargets,
): Answer {
  const dialect = dialectOf(collection);
  const query = dialect ? translateQuery(collection, dialect, sent) : sent;
  let listing;
  try {
    listing = listItems(collection.table.store, query, !!dialect, isWithin);
  } catch (error) {
    if (error instanceof BadQuery) return problem(400, error.message);
    throw error;
  }
  const { items, total, range } = listing;
  const counted: Headers | undefined = range && { 'X-Total-Count': String(total) };
  if (!dialect) return [200, items, counted];

  const info = { total, query: sent, link: linkHeader(url, dialect, listing) };
  const whole = withRelated(collection, query, items);
  const body = dialect.wrapList ? dialect.wrapList(copyData(whole), info) : whole;
  return [200, body, { ...counted, ...dialect.listHeaders?.(info) } as Headers];
}

export function restRoutes(collection: Collection): Route[] {
  const { table, pattern } = collection;
  const itemPattern = pattern.withParameter('id', ITEM_ID);
  const onItem = (method: string, handle: (item: Bag, request: Request) => Answer): Route =>
    collectionRoute(collection, method, itemPattern, (request, { item }) =>
      handle(item as Bag, request),
    );

  return [
    collectionRoute(collection, 'GET', pattern, (request, found) =>
      list(collection, request, found),
    ),
    collectionRoute(collection, 'POST', pattern, (request, { parentId }) =>
      withFields(collection, request, (fields) => create(collection, fields, parentId)),
    ),
    onItem('GET', (item, { query }) =>
      dialectOf(collection)
        ? itemResponse(collection, withRelated(collection, query, [item])[0] as Bag)
        : [200, item],
    ),
    // POST updates an item too, because that is the method that `$resource` uses for `$save()`.
    ...['PUT', 'PATCH', 'POST'].map((method) =>
      onItem(method, (item, request) =>
        withFields(collection, request, (fields) =>
          itemResponse(collection, table.assignFields(item, fields)),
        ),
      ),
    ),
    onItem('DELETE', (item) => {
      table.store.replace(item);
      return itemResponse(collection, item);
    }),
  ];
}
