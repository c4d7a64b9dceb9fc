import type { ResolvedDialect } from '../backend/dialects';
import { fieldsOf, isFormData } from '../backend/bodies';
import {
  problem,
  toAnswer,
  whenReady,
  type Answer,
  type MaybeAsyncAnswer,
  type Request,
} from '../backend/http';
import type { PathPattern } from '../backend/pattern';
import type { Route } from '../backend/Router';
import { fieldOf } from '../backend/Table';
import { moxError } from '../core/errors';
import type { Bag } from '../core/objects';
import { show } from '../core/show';
import type { FacadeTable } from './FacadeTable';
import { sharedSettings, type Guard, type RouteRequest } from './settings';

/**
 * A resource's table of items, and one URL at which the items are served. A resource with a `foreignKey` has
 * two collections, such as `/patients/charges` and `/patients/{id}/charges`.
 */
export interface Collection {
  table: FacadeTable;
  pattern: PathPattern;
  createDefault?(body: Bag): unknown;
  dialect?: ResolvedDialect;
  /**
   * The `guard` functions, which may reject a request: first those of the parent resources, then this
   * resource's own.
   */
  guards: Guard[];
  /** For `/patients/7/charges`: the table of patients, and the field by which a charge refers to its patient. */
  parent?: { table: FacadeTable; foreignKey: string };
  /** All collections of the backend, for `_embed` and `_expand`. */
  all(): Iterable<Collection>;
}

/**
 * The names of the path parameters for an item's id and its parent's id. The `$` prevents a clash with an
 * `{id}` in a custom route.
 */
export const ITEM_ID = '$id';
export const PARENT_ID = '$parentId';

export function toRouteRequest({
  method,
  url,
  pathParams,
  query,
  headers,
  body,
}: Request): RouteRequest {
  const { [ITEM_ID]: id, [PARENT_ID]: parentId, ...own } = pathParams;
  const params = {
    ...(parentId === undefined ? {} : { parentId }),
    ...(id === undefined ? {} : { id }),
    ...own,
  };
  return { method, url, params, query, headers, data: isFormData(body) ? fieldsOf(body) : body };
}

/**
 * The result of looking up the ids in a URL, such as `/patients/7/charges/3`. `missing` is a 404 response,
 * and is set if either id isn't found.
 */
export interface UrlTargets {
  missing?: Answer;
  item?: Bag;
  parentId?: unknown;
  isWithin?(item: Bag): boolean;
}

const notFound = (table: FacadeTable, id: unknown): Answer =>
  problem(404, `No ${table.name} has the id ${show(id)}.`);

export function locate({ table, parent }: Collection, params: Record<string, string>): UrlTargets {
  const found: UrlTargets = {};
  const { [ITEM_ID]: id, [PARENT_ID]: parentId } = params;
  if (parent) {
    const owner = parent.table.store.get(parentId);
    if (!owner) return { missing: notFound(parent.table, parentId) };
    found.parentId = parent.table.store.idOf(owner);
    found.isWithin = (item) => String(fieldOf(item, parent.foreignKey)) === parentId;
  }
  if (id === undefined) return found;
  found.item = table.store.get(id);
  const isThere = found.item && (found.isWithin?.(found.item) ?? true);
  return isThere ? found : { missing: notFound(table, id) };
}

function guarded(
  [guard, ...rest]: Guard[],
  request: Request,
  serve: () => MaybeAsyncAnswer,
): MaybeAsyncAnswer {
  if (!guard) return serve();
  return whenReady(guard(toRouteRequest(request)), (returned) => {
    const answer = returned ? toAnswer(returned) : guarded(rest, request, serve);
    if (answer) return answer;
    const problem = `the guard for ${request.method} ${request.url} must return nothing, a status or [status, body], but it returned ${show(returned)}.`;
    throw moxError('Facade', problem);
  });
}

/**
 * Creates a route that runs the guards, looks up the ids in the URL, and then calls `handle`. It answers 404
 * if an id doesn't exist.
 */
export function collectionRoute(
  collection: Collection,
  method: string,
  pattern: Route['pattern'],
  handle: (request: Request, found: UrlTargets) => MaybeAsyncAnswer,
): Route {
  const serve = (request: Request): MaybeAsyncAnswer => {
    const found = locate(collection, request.pathParams);
    return found.missing ?? handle(request, found);
  };
  return {
    method,
    pattern,
    handle(request) {
      const { guard } = sharedSettings();
      const guards = guard ? [guard, ...collection.guards] : collection.guards;
      return guards.length === 0 ? serve(request) : guarded(guards, request, () => serve(request));
    },
  };
}
