import { problem, type Answer, type Request } from '../backend/http';
import { listItems } from '../backend/listItems';
import type { PathPattern } from '../backend/pattern';
import type { Route } from '../backend/Router';
import { fieldOf, isId } from '../backend/Table';
import { copyData } from '../core/copyData';
import { moxError } from '../core/errors';
import { isPlainObject, isRecord, setOwn, type Bag } from '../core/objects';
import { show } from '../core/show';
import type { FacadeTable } from './FacadeTable';

/** A table as it is served at one URL. */
export interface Collection {
  table: FacadeTable;
  pattern: PathPattern;
  createDefault?(body: Bag): unknown;
  /** For `/patients/7/charges`: the table that has the 7, and the field of a charge that names it. */
  parent?: { table: FacadeTable; foreignKey: string };
}

type Params = Record<string, string>;

/** What a route's parameters name, or the 404 for the first that names nothing. */
export interface Located {
  missing?: Answer;
  item?: Bag;
  parentId?: unknown;
  isWithin?(item: Bag): boolean;
}

const notFound = (table: FacadeTable, id: unknown): Answer =>
  problem(404, `No ${table.name} has the id ${show(id)}.`);

export function locate({ table, parent }: Collection, params: Params): Located {
  const found: Located = {};
  if (parent) {
    const owner = parent.table.store.get(params.parentId);
    if (!owner) return { missing: notFound(parent.table, params.parentId) };
    found.parentId = parent.table.store.idOf(owner);
    found.isWithin = (item) => String(fieldOf(item, parent.foreignKey)) === params.parentId;
  }
  if (params.id === undefined) return found;
  found.item = table.store.get(params.id);
  const isThere = found.item && (found.isWithin?.(found.item) ?? true);
  return isThere ? found : { missing: notFound(table, params.id) };
}

function withFields(body: unknown, use: (fields: Bag) => Answer): Answer {
  if (body === undefined || body === null || body === '') return use({});
  if (isPlainObject(body)) return use(body);
  return problem(400, `The body must be a JSON object, but it is ${show(body)}.`);
}

function create(
  { table, createDefault, parent }: Collection,
  body: Bag,
  parentId: unknown,
): Answer {
  const { store } = table;
  if (parent) setOwn(body, parent.foreignKey, parentId);
  const item = createDefault ? copyData(createDefault(body)) : body;
  if (!isRecord(item)) {
    const problem = `createDefault must return the item to store, but it returned ${show(item)}.`;
    throw moxError(`Facade.resources.${table.name}`, problem);
  }
  if (parent) setOwn(item, parent.foreignKey, parentId);

  const id = store.idOf(item) ?? '';
  if (id === '') setOwn(item, store.idKey, store.nextId());
  else if (!isId(id))
    return problem(400, `The id must be a string or a number, but it is ${show(id)}.`);
  else if (store.get(id))
    return problem(409, `The ${table.name} with the id ${show(id)} already exists.`);
  return [200, store.put(item)];
}

/** A route that answers 404 unless what its parameters name exists. */
export function locatedRoute(
  collection: Collection,
  method: string,
  pattern: Route['pattern'],
  handle: (request: Request, found: Located) => Answer,
): Route {
  return {
    method,
    pattern,
    handle(request) {
      const found = locate(collection, request.pathParams);
      return found.missing ?? handle(request, found);
    },
  };
}

export function restRoutes(collection: Collection): Route[] {
  const { table, pattern } = collection;
  const itemPattern = pattern.withParameter('id');
  const onItem = (method: string, handle: (item: Bag, body: unknown) => Answer): Route =>
    locatedRoute(collection, method, itemPattern, ({ body }, { item }) =>
      handle(item as Bag, body),
    );

  return [
    locatedRoute(collection, 'GET', pattern, ({ query }, { isWithin }) =>
      listItems(table.store, query, isWithin),
    ),
    locatedRoute(collection, 'POST', pattern, ({ body }, { parentId }) =>
      withFields(body, (fields) => create(collection, fields, parentId)),
    ),
    onItem('GET', (item) => [200, item]),
    // POST is how $resource saves.
    ...['PUT', 'PATCH', 'POST'].map((method) =>
      onItem(method, (item, body) =>
        withFields(body, (fields) => [200, table.layOver(item, fields)]),
      ),
    ),
    onItem('DELETE', (item) => {
      table.store.replace(item);
      return [200, item];
    }),
  ];
}
