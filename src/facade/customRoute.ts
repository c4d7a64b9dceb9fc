import { fieldsOf, isFormData } from '../backend/bodies';
import { isStatus, requireMethod, whenReady, type Answer, type Headers } from '../backend/http';
import { PathPattern } from '../backend/pattern';
import type { Route } from '../backend/Router';
import { moxError, requireFunction, requireOptions, wrongArgument } from '../core/errors';
import { tagOf, type Callable } from '../core/objects';
import { show } from '../core/show';
import { ITEM_ID, collectionRoute, toRouteRequest, type Collection } from './Collection';
import type { RouteRequest } from './settings';

export type RouteAnswer = [status: number, body: unknown, headers?: Headers, statusText?: string];

interface CustomRouteBase<Subject, Data> {
  method: string;
  callback(
    data: Data,
    subject: Subject,
    headers: Headers,
    request: RouteRequest,
  ): RouteAnswer | PromiseLike<RouteAnswer>;
}

export type ItemRoute<Item, Data> = CustomRouteBase<Item, Data> & {
  /** The path that follows the item's URL, such as `/archive`. A `{name}` in it is a parameter. */
  route: string;
  onItem: true;
};

export type CollectionRoute<Item, Data> = CustomRouteBase<Item[], Data> & {
  /** The path that follows the resource's URL, or a regular expression that is tested against the whole URL. */
  route: string | RegExp;
  onItem?: false;
};

export function customRoute(collection: Collection, options: unknown): Route {
  const { table, pattern } = collection;
  const call = `Facade.resources.${table.name}.addRoute`;
  const { method, route, callback, onItem } = requireOptions(call, options, [
    'method',
    'route',
    'callback',
    'onItem',
  ]);
  const verb = requireMethod(call, method);
  requireFunction(call, callback, 'a function as the "callback"');

  let served: Route['pattern'];
  if (typeof route === 'string') {
    served = (onItem ? pattern.withParameter('id', ITEM_ID) : pattern).followedBy(
      PathPattern.template(route),
    );
  } else if (tagOf(route) !== 'RegExp') {
    throw wrongArgument(call, 'a string or a regular expression as the "route"', route);
  } else if (onItem) {
    throw moxError(
      call,
      "a regular expression can't be used with onItem. Give the route as a string.",
    );
  } else {
    served = route as RegExp;
  }

  return collectionRoute(collection, verb, served, (request, { item, isWithin }) => {
    const { url, body, headers } = request;
    const subject = item ?? (isWithin ? table.where(isWithin) : table.getAll());
    return whenReady(
      (callback as Callable)(dataOf(body), subject, headers, toRouteRequest(request)),
      (answer) => {
        if (
          Array.isArray(answer) &&
          answer.length >= 2 &&
          answer.length <= 4 &&
          isStatus(answer[0])
        )
          return answer as Answer;
        const problem = `the callback for ${verb} ${url} must return an array [status, body, headers?, statusText?]`;
        throw moxError(call, `${problem}, but it returned ${show(answer)}.`);
      },
    );
  });
}

/**
 * Returns the `data` argument for a route's callback. A FormData also gets its fields as properties, so both
 * `data.get('name')` and `data.name` work.
 */
function dataOf(body: unknown): unknown {
  if (!isFormData(body)) return body ?? {};
  const form = new FormData();
  body.forEach((value, name) => form.append(name, value));
  return Object.assign(
    form,
    Object.fromEntries(Object.entries(fieldsOf(body)).filter(([name]) => !(name in form))),
  );
}
