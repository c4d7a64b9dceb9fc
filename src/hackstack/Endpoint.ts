import type { IHttpService, IPromise, IQService, ITimeoutService } from 'angular';
import type { Reply } from '../backend/errorCodes';
import { Faults, type Attempt } from '../backend/Faults';
import { delay, pickDelay } from '../backend/latency';
import type { Server } from '../backend/Server';
import { isId, type Id } from '../backend/Table';
import { requireFunction, wrongArgument } from '../core/errors';
import { isRecord, type Bag } from '../core/objects';
import { DEFAULT_OPTIONS, type HackstackOptions } from './options';

export interface Endpoint<Item = Bag> {
  getAll(): IPromise<Reply<Item[]>>;
  get(id: Id): IPromise<Reply<Item>>;
  /** The first item whose fields equal these. */
  query(match: Partial<Item>): IPromise<Reply<Item>>;
  /** `createId` gives the new id of a `mock`'s item. The default is the highest plus one. */
  create(item: Partial<Item>, createId?: () => Id): IPromise<Reply>;
  update(id: Id, item: Partial<Item>): IPromise<Reply>;
  /** Updates an item that has an id, and creates one that has none. */
  save(item: Partial<Item>, createId?: () => Id): IPromise<Reply>;
  remove(id: Id): IPromise<Reply>;
  /** Fails each call of this endpoint with this code, until `null`. */
  forceError(code: number | null): void;
  disableRandomErrors(isDisabled?: boolean): void;
  disableError(isDisabled?: boolean): void;
}

/** What all endpoints of an injector share. */
export interface Shared {
  $q: IQService;
  $timeout: ITimeoutService;
  $http: IHttpService;
  server: Server;
  options: HackstackOptions;
}

/** The names by which a trigger can pick each call. */
export const TRIGGER_METHODS = {
  getAll: ['get', 'getall'],
  get: ['get'],
  query: ['get', 'query'],
  create: ['post', 'create'],
  update: ['post', 'put', 'update'],
  remove: ['delete', 'remove'],
};

export type Calls = Pick<Endpoint, keyof typeof TRIGGER_METHODS>;

export const attempt = (call: keyof Calls, requestData?: unknown): Attempt => ({
  methods: TRIGGER_METHODS[call],
  requestData,
});

export const ok = <Data>(data: Data): Reply<Data> => ({ status: 200, statusText: 'OK', data });
export const created = (): Reply => ({ status: 201, statusText: 'Created', data: '' });

/** One endpoint's own options and switches, over the shared ones. */
export class Conditions {
  readonly faults: Faults;

  constructor(
    readonly shared: Shared,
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
    // A rejection isn't unhandled just because the caller has yet to be told.
    result.catch(() => undefined);
    return this.wait().then(() => result);
  }
}

/** Adds what both kinds of endpoint have alike: the checks of arguments, `save` and the switches. */
export function createEndpoint(kind: string, { faults }: Conditions, calls: Calls): Endpoint {
  const item = (call: string, value: unknown): Bag => {
    if (!isRecord(value)) throw wrongArgument(`${kind}().${call}`, 'an object', value);
    return value;
  };
  const disableRandomErrors = (isDisabled = true): void => faults.switchRandomErrors(!isDisabled);
  const endpoint: Endpoint = {
    ...calls,
    query: (match) => calls.query(item('query', match)),
    create(fields, createId) {
      if (createId !== undefined)
        requireFunction(`${kind}().create`, createId, 'a function that gives the id');
      return calls.create(item('create', fields), createId);
    },
    update: (id, fields) => calls.update(id, item('update', fields)),
    save(fields, createId) {
      const { id } = item('save', fields);
      return isId(id) ? endpoint.update(id, fields) : endpoint.create(fields, createId);
    },
    forceError: (code) => faults.force(`${kind}().forceError`, code),
    disableRandomErrors,
    disableError: disableRandomErrors,
  };
  return endpoint;
}
