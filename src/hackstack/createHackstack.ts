import { serverFor } from '../backend/Server';
import type { Bag, NoInfer } from '../core/objects';
import type { Injector } from '../core/types';
import type { Endpoint, SharedContext } from './Endpoint';
import { mock } from './mock';
import type { HackstackOptions } from './options';
import { createUtils, type HackstackUtils } from './utils';
import { wrap } from './wrap';

/**
 * Creates endpoints that simulate the delays and the errors of a real server.
 *
 * @example
 * const birds = hackstack.mock([{ id: 1, name: 'Wren' }], { absoluteTime: 300 });
 */
export interface Hackstack {
  /** Creates an in-memory endpoint from an array of items, or from the path of a JSON file. */
  mock<Item extends object = Bag>(
    source: readonly Item[] | string,
    options?: HackstackOptions<Item>,
  ): Endpoint<Item>;
  /**
   * Creates an endpoint that calls a real server. Any field that a returned item lacks is filled in from
   * `template`.
   */
  wrap<Item extends object = Bag>(
    endpoint: string,
    template: NoInfer<Partial<Item>>,
    options?: HackstackOptions<Item>,
  ): Endpoint<Item>;
  utils: HackstackUtils;
}

export function createHackstack(injector: Injector): Hackstack {
  const shared: SharedContext = {
    $q: injector.get('$q'),
    $timeout: injector.get('$timeout'),
    // `$http` is fetched lazily, so that an `$http` interceptor can inject hackstack without a circular
    // dependency.
    get $http() {
      return injector.get('$http');
    },
    server: serverFor(injector.get('$httpBackend')),
    options: {},
  };
  const apiBase = (): string | undefined =>
    injector.has('API_BASE') ? injector.get<string>('API_BASE') : undefined;
  return {
    mock: (source, options) => mock(shared, source, options) as never,
    wrap: (...args) => wrap(shared, apiBase(), args) as never,
    utils: createUtils(shared),
  };
}
