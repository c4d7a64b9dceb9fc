import { host } from '../core/host';
import type { Query } from '../core/url';
import type { Headers } from './http';

export interface LoggedRequest {
  method: string;
  url: string;
  /** The query's parameters. */
  params: Query;
  /** The body, parsed if it is JSON. */
  data: unknown;
  headers: Headers;
  status: number;
}

/**
 * The maximum number of logged requests in a running app. The log needs a limit because an app may stay open
 * for days.
 */
const MOST_KEPT_IN_AN_APP = 1000;

let entries: LoggedRequest[] = [];

export const loggedRequests = (): LoggedRequest[] => entries;

export function clearRequestLog(): void {
  entries = [];
}

export function logRequest(entry: LoggedRequest): void {
  if (entries.length === 0) host.onSpecEnd(clearRequestLog);
  if (entries.push(entry) > MOST_KEPT_IN_AN_APP && !host.isSpec) entries.shift();
}
