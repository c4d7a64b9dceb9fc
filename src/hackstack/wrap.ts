import type { IHttpResponse, IPromise } from 'angular';
import { errorByCode, type Reply } from '../backend/errorCodes';
import type { EndpointCall } from '../backend/Faults';
import { hasFields, isId } from '../backend/Table';
import { copyData } from '../core/copyData';
import { requireName, wrongArgument } from '../core/errors';
import { getOwn, isPlainObject, setOwn, type Bag } from '../core/objects';
import { isAbsoluteUrl, joinUrl, parseUrl } from '../core/url';
import {
  endpointCall,
  EndpointSettings,
  created,
  createEndpoint,
  ok,
  type Endpoint,
  type SharedContext,
} from './Endpoint';
import { checkOptions } from './options';

const CALL = 'hackstack.wrap';

/**
 * Merges plain objects deeply. For any other value, including `null`, `winner` replaces `base` unless it is
 * undefined.
 */
function merge(base: unknown, winner: unknown): unknown {
  if (winner === undefined) return copyData(base);
  if (!isPlainObject(base) || !isPlainObject(winner)) return copyData(winner);
  const merged: Bag = {};
  for (const key of new Set([...Object.keys(base), ...Object.keys(winner)])) {
    setOwn(merged, key, merge(getOwn(base, key), getOwn(winner, key)));
  }
  return merged;
}

export function wrap(
  shared: SharedContext,
  apiBase: string | undefined,
  [endpoint, template, options]: unknown[],
): Endpoint {
  const path = requireName(CALL, endpoint, 'the URL of an endpoint');
  if (!isPlainObject(template))
    throw wrongArgument(CALL, 'a plain object as the template', template);
  const settings = new EndpointSettings(shared, checkOptions(CALL, options));
  const { faults } = settings;
  const { $q, server } = shared;
  const isFullUrl =
    !apiBase || isAbsoluteUrl(path) || `${parseUrl(path).path}/`.startsWith(joinUrl(apiBase, '/'));
  const url = isFullUrl ? path : joinUrl(apiBase, path);
  server.passThrough(url);

  function itemUrl(id: unknown): string {
    // `.` and `..` are refused, because a browser treats them as relative path segments even when they are
    // percent-encoded.
    if (!isId(id) || id === '.' || id === '..') throw wrongArgument(CALL, 'an id', id);
    return url.replace(/\/*(?=\?|$)/, () => `/${encodeURIComponent(id)}`);
  }

  function complete(data: unknown): unknown {
    if (Array.isArray(data)) return data.map(complete);
    if (!isPlainObject(data)) return data;
    return settings.options.priorityMock ? merge(data, template) : merge(template, data);
  }

  type Select = (response: IHttpResponse<unknown>) => Reply | IPromise<never>;

  function fetch(
    call: EndpointCall,
    from: string,
    select: Select = (response) => response,
  ): IPromise<Reply> {
    // A test from `addErrorTrigger` needs the real response, so the request is always sent if such a test
    // applies. Otherwise any simulated error is picked first, and a call that fails sends no request.
    const hasTriggers = faults.triggersFor(call).length > 0;
    const early = hasTriggers ? null : faults.forcedOrRandom();
    if (early) return $q.reject(early);
    return shared.$http
      .get<unknown>(from)
      .then((response) => select({ ...response, data: complete(response.data) }))
      .then((reply) => {
        const error = hasTriggers && faults.errorFor(call, () => reply);
        return error ? $q.reject(error) : reply;
      });
  }

  const read = <Data>(...args: Parameters<typeof fetch>): IPromise<Reply<Data>> =>
    settings.wait().then(() => fetch(...args)) as IPromise<Reply<Data>>;

  /**
   * Sends a request that changes data. Any simulated error is picked before sending, so that a failed call
   * never reaches the server. There is no real response yet, so `addErrorTrigger`'s tests receive `usual`, a
   * made-up success response.
   */
  function write(
    call: EndpointCall,
    usual: Reply,
    send: () => IPromise<IHttpResponse<unknown>>,
  ): IPromise<IHttpResponse<unknown>> {
    const error = faults.errorFor(call, () => usual);
    return settings.delayed(error ? $q.reject(error) : send());
  }

  return createEndpoint(CALL, settings, {
    getAll: () => read(endpointCall('getAll'), url),
    get: (id) => read(endpointCall('get', id), itemUrl(id)),
    query: (match) =>
      read(endpointCall('query', match), url, (response) => {
        const data = [response.data].flat().find((item) => hasFields(item as Bag, match));
        return data ? { ...response, data } : $q.reject(errorByCode(CALL, 404));
      }),
    create: (item, transform) =>
      write(endpointCall('create', item), created(), () =>
        shared.$http.post(url, transform ? transform(item) : item),
      ).then<Reply>((response) => {
        const location = response.headers('Location');
        if (!location) return response;
        // This GET never gets a simulated error, because `create` must not fail after the server has stored
        // the item.
        return shared.$http
          .get<unknown>(itemUrl(parseUrl(location).segments.pop()))
          .then((found) => ({ ...found, data: complete(found.data) }));
      }),
    update(id, item) {
      const to = itemUrl(id);
      return write(endpointCall('update', item), ok(''), () => shared.$http.post(to, item));
    },
    remove(id) {
      const to = itemUrl(id);
      return write(endpointCall('remove', id), ok(''), () => shared.$http.delete(to));
    },
  });
}
