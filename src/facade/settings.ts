import { checkDialect, type Dialect, type ResolvedDialect } from '../backend/dialects';
import type { Headers } from '../backend/http';
import { requireFunction, requireOptions } from '../core/errors';
import type { Query } from '../core/url';
import { Configurable } from '../core/Configurable';

/** A request, as a guard or a custom route sees it. */
export interface RouteRequest {
  method: string;
  url: string;
  /** The path parameters: the item's `id`, and the value of each `{name}` in the route. */
  params: Record<string, string>;
  query: Query;
  headers: Headers;
  /** The body, parsed if it is JSON. A FormData becomes an object of its fields. */
  data: unknown;
}

/**
 * A function that runs before a route's handler. It may return a response, such as `401` or `[403, body]`,
 * and the handler is then skipped.
 */
export type Guard = (request: RouteRequest) => unknown;

export interface FacadeSettings {
  dialect?: Dialect;
  guard?: Guard;
}

export function checkGuard(call: string, guard: unknown): Guard | undefined {
  if (guard !== undefined) requireFunction(call, guard, 'a function as the "guard"');
  return guard as Guard | undefined;
}

const shared = new Configurable<{ dialect?: ResolvedDialect; guard?: Guard }>({});

export const sharedSettings = (): typeof shared.values => shared.values;

export function configure(settings: FacadeSettings): void {
  const call = 'Facade.configure';
  const given = requireOptions(call, settings, ['dialect', 'guard']);
  const checked = {
    dialect: checkDialect(call, given.dialect),
    guard: checkGuard(call, given.guard),
  };
  shared.change(checked, given);
}
