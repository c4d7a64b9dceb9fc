import type { IPromise } from 'angular';
import { errorByCode, type Reply } from '../backend/errorCodes';
import type { EndpointCall } from '../backend/Faults';
import { hasFields, isId, Table } from '../backend/Table';
import { copyData } from '../core/copyData';
import { moxError, wrongArgument } from '../core/errors';
import { decodeFile, parseJsonFile } from '../core/files';
import { tagOf, type Bag } from '../core/objects';
import { show } from '../core/show';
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

const CALL = 'hackstack.mock';

/**
 * The response to a call, and a `commit` function that applies the call's change to the data. `commit` is
 * skipped if the call fails with a simulated error.
 */
interface PlannedCall {
  reply: Reply;
  commit?(): void;
}

function loadFile({ $http, $q, server }: SharedContext, path: string): IPromise<unknown[]> {
  server.passThrough(path);
  // The file is fetched as bytes, so that `decodeFile` can handle UTF-16 and byte-order marks.
  return $http
    .get<unknown>(path, { transformResponse: [], responseType: 'arraybuffer' })
    .then(({ data }) => {
      try {
        return itemsOf(path, data);
      } catch (error) {
        // The error is not rethrown, because AngularJS before 1.6 would also pass it to `$exceptionHandler`.
        return $q.reject(error);
      }
    });
}

function itemsOf(path: string, data: unknown): unknown[] {
  const text =
    tagOf(data) === 'ArrayBuffer'
      ? decodeFile(CALL, path, new Uint8Array(data as ArrayBuffer))
      : data;
  const items = typeof text === 'string' ? parseJsonFile(CALL, path, text) : text;
  if (Array.isArray(items)) return items as unknown[];
  throw moxError(CALL, `${path} must hold an array, but it holds ${show(items)}.`);
}

export function mock(shared: SharedContext, source: unknown, options?: unknown): Endpoint {
  if (!Array.isArray(source) && (typeof source !== 'string' || source === '')) {
    throw wrongArgument(CALL, 'an array of items or the path of a JSON file', source);
  }
  const { $q } = shared;
  const settings = new EndpointSettings(shared, checkOptions(CALL, options));
  const table = new Table();
  const fill = (items: unknown[]): void =>
    copyData(items).forEach((item) => table.append(item as Bag));

  let loading: IPromise<void> | undefined;
  if (Array.isArray(source)) fill(source);
  else loading = loadFile(shared, source).then(fill);
  // This prevents an "unhandled rejection" error. Each call of the endpoint reports the failed load instead.
  loading?.catch(() => undefined);

  function perform<Data>(call: EndpointCall, plan: () => PlannedCall): IPromise<Reply<Data>> {
    // Only the response is delayed. The stored items are changed before the delay, so that changes happen in the
    // order of the calls.
    const act = (): IPromise<Reply<Data>> => {
      const { reply, commit } = plan();
      const error = settings.faults.errorFor(call, () => copyData(reply));
      if (error || reply.status >= 400) return $q.reject(error ?? reply);
      commit?.();
      return $q.when(copyData(reply) as Reply<Data>);
    };
    return settings.delayed(loading ? loading.then(act) : act());
  }

  function find(key: unknown): Bag | undefined {
    const { makeCompareFn } = settings.options;
    return makeCompareFn ? [...table.items()].find(makeCompareFn(key)) : table.get(key);
  }

  const on = (item: Bag | undefined, plan: (item: Bag) => PlannedCall): PlannedCall =>
    item === undefined ? { reply: errorByCode(CALL, 404) } : plan(item);
  const read = (item: Bag): PlannedCall => ({ reply: ok(item) });

  return createEndpoint(CALL, settings, {
    getAll: () => perform(endpointCall('getAll'), () => ({ reply: ok([...table.items()]) })),
    get: (id) => perform(endpointCall('get', id), () => on(find(id), read)),
    query: (match) =>
      perform(endpointCall('query', match), () =>
        on(
          [...table.items()].find((item) => hasFields(item, match)),
          read,
        ),
      ),
    create(given, createId, onId) {
      const fields = copyData(given);
      return perform(endpointCall('create', given), () => {
        const id = createId ? createId(fields) : isId(fields.id) ? fields.id : table.nextId();
        if (!isId(id)) throw wrongArgument(`${CALL}().create`, 'the function to return an id', id);
        if (table.get(id)) return { reply: errorByCode(CALL, 409) };
        return {
          reply: created(),
          commit() {
            table.put({ ...fields, id });
            onId?.(id);
          },
        };
      });
    },
    update(key, given) {
      const fields = copyData(given);
      return perform(endpointCall('update', given), () =>
        on(find(key), (item) => ({
          reply: ok(''),
          commit: () => table.replace(item, 'id' in item ? { ...fields, id: item.id } : fields),
        })),
      );
    },
    remove: (id) =>
      perform(endpointCall('remove', id), () =>
        on(find(id), (item) => ({ reply: ok(item), commit: () => table.replace(item) })),
      ),
  });
}
