import { getOwn, hasOwn, type Bag } from '../../core/objects';
import { MATERIAL_METHODS } from '../libraries/angularMaterial';
import { RESTANGULAR_METHODS } from '../libraries/restangular';
import { ROUTERS } from '../libraries/routers';
import {
  DATA,
  membersIn,
  merged,
  NOTHING,
  objectWith,
  PLAIN_PROMISE,
  PROMISE,
  returning,
  UNKNOWN,
  type Arguments,
  type Shape,
  type Shapes,
} from '../Shape';

const VOID = returning(NOTHING);
const DEFERRED = objectWith({ promise: PLAIN_PROMISE, resolve: VOID, reject: VOID, notify: VOID });

/**
 * Describes a service such as `$http`: calling it, or any of its methods, returns a promise. `others`
 * describes the members that don't return that promise.
 */
const promiseService = (others: Record<string, Shapes>, result = PLAIN_PROMISE): Shapes =>
  returning(result, (key) => (hasOwn(others, key) ? (others[key] as Shapes) : returning(result)));

function resourceClass(args: Arguments): Shapes {
  const action = (key: string): Shapes => {
    const isList = membersIn(membersIn(args[2]?.(), key), 'isArray').some(
      (shape) => shape.kind === 'flag' && shape.value,
    );
    const isDeclared = membersIn(args[2]?.(), key).length > 0;
    return returning([{ kind: 'resource', isList: isDeclared ? isList : key === 'query' }]);
  };
  return returning([{ kind: 'resource', isList: false }], action);
}

export const INJECTOR: Shape = { kind: 'unknown' };

const SERVICES: Record<string, Shapes> = {
  $q: promiseService({ defer: returning(DEFERRED) }),
  $http: promiseService({ defaults: DATA, pendingRequests: DATA }, PROMISE),
  $timeout: promiseService({ cancel: VOID }),
  $interval: promiseService({ cancel: VOID }),
  $templateRequest: promiseService({ totalPendingRequests: DATA }),
  $animate: promiseService({ enabled: VOID, on: VOID, off: VOID, pin: VOID }),
  $rootScope: returning(DATA, (key) =>
    /^\$(on|watch)/.test(key) ? returning(returning(NOTHING)) : DATA,
  ),
  $resource: [{ kind: 'known', call: resourceClass }],
  $injector: [INJECTOR],
  ...Object.fromEntries(ROUTERS.flatMap(({ shapes }) => Object.entries(shapes))),
};

/**
 * Returns the hard-coded description of a service such as `$q` or `$http`, which is used instead of reading
 * its source.
 */
export const knownService = (name: string): Shapes | undefined =>
  hasOwn(SERVICES, name) ? SERVICES[name] : undefined;

const METHODS: Record<string, Record<string, Shapes>> = {
  ...MATERIAL_METHODS,
  ...RESTANGULAR_METHODS,
};

/**
 * Returns the hard-coded description of a library's method, for methods whose result can't be inferred from
 * their source.
 */
export const knownMethod = (service: string | undefined, key: string): Shapes | undefined =>
  getOwn((getOwn(METHODS, service ?? '') ?? {}) as Bag, key) as Shapes | undefined;

const argumentAt = (at: number): Shapes => [
  { kind: 'known', call: (args) => args[at]?.() ?? UNKNOWN },
];
const MERGED: Shapes = [{ kind: 'known', call: (args) => merged(args.flatMap((one) => one())) }];

/**
 * Describes a global such as `_`, `angular` or `Object`. Apart from the special cases below, its functions
 * are assumed to return plain data.
 */
const utilityGlobal = (name: string): Shapes =>
  returning(DATA, (key) => {
    if (/^(extend|assign(In)?|defaults)$/.test(key)) return MERGED;
    if (key === 'bind') return argumentAt(name === 'angular' ? 1 : 0);
    if (/^(memoize|once|partial|freeze|identity)$/.test(key)) return argumentAt(0);
    if (/^(debounce|throttle)$/.test(key)) return returning(VOID);
    if (/^(get|result|find\w*|first|last|reduce|invoke)$/.test(key)) return returning(UNKNOWN);
    return key === 'noop' ? VOID : returning(DATA);
  });

const UTILITY_GLOBALS =
  '_ angular Object JSON Math Array String Number Boolean Date RegExp Map Set Error parseInt parseFloat isNaN encodeURIComponent decodeURIComponent localStorage sessionStorage document navigator location'.split(
    ' ',
  );

/** Returns the hard-coded description of a well-known global, such as `Promise`, `JSON` or lodash's `_`. */
export function knownGlobal(name = ''): Shapes | undefined {
  if (name === 'undefined') return NOTHING;
  if (name === 'Promise' || name === 'fetch') return promiseService({});
  return UTILITY_GLOBALS.includes(name) ? utilityGlobal(name) : undefined;
}
