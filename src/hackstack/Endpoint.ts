import type { IHttpService, IPromise, IQService, ITimeoutService } from 'angular';
import type { Reply } from '../backend/errorCodes';
import { Faults, type EndpointCall } from '../backend/Faults';
import { delay, pickDelay } from '../backend/latency';
import type { Server } from '../backend/Server';
import { isId, type Id } from '../backend/Table';
import { requireFunction, wrongArgument } from '../core/errors';
import { isRecord, type Bag } from '../core/objects';
import { DEFAULT_OPTIONS, type HackstackOptions } from './options';

export interface Endpoint<Item = Bag> {
  getAll(): IPromise<Reply<Item[]>>;
  get(id: Id): IPromise<Reply<Item>>;
  /** Finds the first item that has all the field values in `match`. */
  query(match: Partial<Item>): IPromise<Reply<Item>>;
  /**
   * Creates an item. For an endpoint from `hackstack.mock`, the optional `fn` returns the id for the new
   * item. For an endpoint from `hackstack.wrap`, `fn` returns the body to send.
   */
  create(item: Partial<Item>, fn?: (item: Partial<Item>) => unknown): IPromise<Reply>;
  update(id: Id, item: Partial<Item>): IPromise<Reply>;
  /**
   * Calls `update` if the item has an id, and otherwise `create`. With `hackstack.mock`, the new id is also
   * set on `item`.
   */
  save(item: Partial<Item>, fn?: (item: Partial<Item>) => unknown): IPromise<Reply>;
  remove(id: Id): IPromise<Reply>;
  /** Makes each call of this endpoint fail with this status code. Pass `null` to stop. */
  forceError(code: number | null): void;
  disableRandomErrors(isDisabled?: boolean): void;
  disableError(isDisabled?: boolean): void;
}

/** The services and options that all hackstack endpoints of one injector share. */
export interface SharedContext {
  $q: IQService;
  $timeout: ITimeoutService;
  $http: IHttpService;
  server: Server;
  options: HackstackOptions;
}

/**
 * For each endpoint function, the values of `addErrorTrigger`'s `method` argument that select it. For
 * example, `addErrorTrigger(test, 500, 'post')` applies to both `create` and `update`.
 */
export const TRIGGER_METHODS = {
  getAll: ['get', 'getall'],
  get: ['get'],
  query: ['get', 'query'],
  create: ['post', 'create'],
  update: ['post', 'put', 'update'],
  remove: ['delete', 'remove'],
};

export type Calls = Omit<Pick<Endpoint, keyof typeof TRIGGER_METHODS>, 'create'> & {
  /** `onId` is called with the id of the new item. */
  create(item: Bag, fn?: (item: Bag) => unknown, onId?: (id: Id) => void): IPromise<Reply>;
};

export const endpointCall = (call: keyof Calls, requestData?: unknown): EndpointCall => ({
  methods: TRIGGER_METHODS[call],
  requestData,
});

export const ok = <Data>(data: Data): Reply<Data> => ({ status: 200, statusText: 'OK', data });
export const created = (): Reply => ({ status: 201, statusText: 'Created', data: '' });

/** One endpoint's own options and error settings, which override those that all endpoints share. */
export class EndpointSettings {
  readonly faults: Faults;

  constructor(
    readonly shared: SharedContext,
    private readonly own: HackstackOptions = {},
  ) {
    this.faults = new Faults(shared.server.faults);
  }

  get options(): HackstackOptions {
    return { ...this.shared.options, ...this.own };
  }

  wait(): IPromise<void> {
    const { $q, $timeout } = this.shared;
    return delay($q, $timeout, pickDelay({ ...DEFAULT_OPTIONS, ...this.options }));
  }

  /** Settles as `result` does, but no sooner than this endpoint's delay. */
  delayed<T>(result: IPromise<T>): IPromise<T> {
    // This keeps the rejection from counting as unhandled while it is being delayed.
    result.catch(() => undefined);
    return this.wait().then(() => result);
  }
}

/**
 * Builds an endpoint from `calls`. It adds what `hackstack.mock` and `hackstack.wrap` have in common:
 * argument checks, `save` and the error settings.
 */
export function createEndpoint(kind: string, { faults }: EndpointSettings, calls: Calls): Endpoint {
  const item = (call: string, value: unknown): Bag => {
    if (!isRecord(value)) throw wrongArgument(`${kind}().${call}`, 'an object', value);
    return value;
  };
  function create(
    call: string,
    ...[fields, fn, onId]: Parameters<Calls['create']>
  ): IPromise<Reply> {
    if (fn !== undefined)
      requireFunction(`${kind}().${call}`, fn, 'a function as the second argument');
    return calls.create(item(call, fields), fn, onId);
  }
  const disableRandomErrors = (isDisabled = true): void => faults.switchRandomErrors(!isDisabled);
  const endpoint: Endpoint = {
    ...calls,
    query: (match) => calls.query(item('query', match)),
    create: (fields, fn) => create('create', fields, fn),
    update: (id, fields) => calls.update(id, item('update', fields)),
    save(fields, createId) {
      const { id } = item('save', fields);
      return isId(id)
        ? endpoint.update(id, fields)
        : create('save', fields, createId, (created) => Reflect.set(fields, 'id', created));
    },
    forceError: (code) => faults.force(`${kind}().forceError`, code),
    disableRandomErrors,
    disableError: disableRandomErrors,
  };
  return endpoint;
}
