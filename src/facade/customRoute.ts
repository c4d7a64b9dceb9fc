import { isStatus, requireMethod, type Answer, type Headers } from '../backend/http';
import { PathPattern } from '../backend/pattern';
import type { Route } from '../backend/Router';
import { moxError, requireFunction, requireOptions, wrongArgument } from '../core/errors';
import { tagOf, type Callable } from '../core/objects';
import { show } from '../core/show';
import { joinUrl } from '../core/url';
import { locatedRoute, type Collection } from './restRoutes';

export type RouteAnswer = [status: number, body: unknown, headers?: Headers, statusText?: string];

interface RouteOn<Subject, Data> {
  method: string;
  callback(data: Data, subject: Subject, headers: Headers): RouteAnswer;
}

export type ItemRoute<Item, Data> = RouteOn<Item, Data> & {
  /** Added to the URL after the id. */
  route: string;
  onItem: true;
};

export type CollectionRoute<Item, Data> = RouteOn<Item[], Data> & {
  /** Added to the URL, or a regular expression on the whole URL. */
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
    served = onItem
      ? pattern.withParameter('id', route)
      : PathPattern.literal(joinUrl(pattern.label, route));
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

  return locatedRoute(collection, verb, served, ({ url, body, headers }, { item }) => {
    const answer = (callback as Callable)(body, item ?? table.getAll(), headers);
    if (Array.isArray(answer) && answer.length >= 2 && answer.length <= 4 && isStatus(answer[0])) {
      return answer as Answer;
    }
    const problem = `the callback for ${verb} ${url} must return an array [status, body, headers?, statusText?]`;
    throw moxError(call, `${problem}, but it returned ${show(answer)}.`);
  });
}
