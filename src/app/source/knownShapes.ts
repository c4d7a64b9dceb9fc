import { hasOwn } from '../../core/objects';
import { UI_ROUTER_SHAPES } from '../libraries/uiRouter';
import {
  DATA,
  NOTHING,
  objectWith,
  PROMISE,
  returning,
  type Frame,
  type Shape,
  type Shapes,
} from './Shape';

const VOID = returning(NOTHING);
const DEFERRED = objectWith({ promise: PROMISE, resolve: VOID, reject: VOID, notify: VOID });

/** A function that gives a promise, as do its methods, other than those listed. */
const promising = (others: Record<string, Shapes>): Shapes =>
  returning(PROMISE, (key) => (hasOwn(others, key) ? (others[key] as Shapes) : returning(PROMISE)));

export const membersIn = (shapes: Shapes | undefined, key: string): Shapes =>
  (shapes ?? []).flatMap((shape) => ('members' in shape && shape.members?.get(key)?.()) || []);

function resourceClass(args: Frame['args']): Shapes {
  const action = (key: string): Shapes => {
    const isList = membersIn(membersIn(args[2]?.(), key), 'isArray').some(
      (shape) => shape.kind === 'flag' && shape.value,
    );
    const isDeclared = membersIn(args[2]?.(), key).length > 0;
    return returning([{ kind: 'resource', isList: isDeclared ? isList : key === 'query' }]);
  };
  return returning([{ kind: 'resource', isList: false }], action);
}

export const INJECTOR: Shape = { kind: 'unseen' };

const SERVICES: Record<string, Shapes> = {
  $q: promising({ defer: returning(DEFERRED) }),
  $http: promising({ defaults: DATA, pendingRequests: DATA }),
  $timeout: promising({ cancel: VOID }),
  $interval: promising({ cancel: VOID }),
  $templateRequest: promising({ totalPendingRequests: DATA }),
  $animate: promising({ enabled: VOID, on: VOID, off: VOID, pin: VOID }),
  $rootScope: returning(DATA, (key) =>
    /^\$(on|watch)/.test(key) ? returning(returning(NOTHING)) : DATA,
  ),
  $resource: [{ kind: 'known', call: resourceClass }],
  $injector: [INJECTOR],
  ...UI_ROUTER_SHAPES,
};

/** What stands for a service whose code is not to be read or run. */
export const knownService = (name: string): Shapes | undefined =>
  hasOwn(SERVICES, name) ? SERVICES[name] : undefined;

const FIRST_ARGUMENT: Shape = { kind: 'known', call: (args) => args[0]?.() ?? NOTHING };

const MERGED: Shape = {
  kind: 'known',
  call(args) {
    const all = args.flatMap((one) => one());
    const members = all.flatMap((shape) => ('members' in shape ? [...(shape.members ?? [])] : []));
    const [target] = all;
    const isOpen = target?.kind === 'object' || target?.kind === 'promise';
    return isOpen ? [{ ...target, members: new Map(members) }] : (args[0]?.() ?? NOTHING);
  },
};

/** lodash's and the language's own functions give data, but for those that hand something on. */
const TOOLKIT = returning(DATA, (key) => {
  if (/^(extend|assign(In)?|defaults)$/.test(key)) return [MERGED];
  return /^(memoize|once|freeze|identity)$/.test(key)
    ? [FIRST_ARGUMENT]
    : key === 'noop'
      ? VOID
      : DATA;
});

const TOOLKITS =
  '_ angular Object JSON Math Array String Number Boolean Date RegExp Map Set Error parseInt parseFloat isNaN encodeURIComponent decodeURIComponent localStorage sessionStorage document navigator location'.split(
    ' ',
  );

/** What a name that no source declares stands for, if it is a global that all pages have. */
export function knownGlobal(name: string): Shapes | undefined {
  if (name === 'undefined') return NOTHING;
  if (name === 'Promise' || name === 'fetch') return promising({});
  return TOOLKITS.includes(name) ? TOOLKIT : undefined;
}
