import { checkDialect, type Dialect, type Spoken } from '../backend/dialects';
import type { Headers } from '../backend/http';
import { requireFunction, requireOptions } from '../core/errors';
import { host } from '../core/host';
import type { Query } from '../core/url';

/** A request, as a guard or a custom route sees it. */
export interface RouteRequest {
  method: string;
  url: string;
  /** The values of the route's `{name}`s, and the item's `id`. */
  params: Record<string, string>;
  query: Query;
  headers: Headers;
  /** The body, parsed where it is JSON. A form gives its fields. */
  data: unknown;
}

/** It may return an answer, such as `401` or `[403, body]`, in place of the route's. */
export type Guard = (request: RouteRequest) => unknown;

export interface FacadeSettings {
  dialect?: Dialect;
  guard?: Guard;
}

export function checkGuard(call: string, guard: unknown): Guard | undefined {
  if (guard !== undefined) requireFunction(call, guard, 'a function as the "guard"');
  return guard as Guard | undefined;
}

let shared: { dialect?: Spoken; guard?: Guard } = {};

export const sharedSettings = (): typeof shared => shared;

export function configure(settings: FacadeSettings): void {
  const call = 'Facade.configure';
  const given = requireOptions(call, settings, ['dialect', 'guard']);
  const checked = {
    dialect: checkDialect(call, given.dialect),
    guard: checkGuard(call, given.guard),
  };
  const before = shared;
  if (host.isInSpec()) host.onSpecEnd(() => (shared = before));
  shared = {
    ...before,
    ...Object.fromEntries(Object.entries(checked).filter(([key]) => key in given)),
  };
}
