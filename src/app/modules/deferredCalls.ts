import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import { getOrCreate } from '../../core/objects';
import type { Injector } from '../../core/types';
import { state } from '../../runner/specState';
import { injectableName, perQueue, registrationsOf, replayCall, type QueuedCall } from './queues';
import { hasDirectiveSuffix } from '../injectorNames';

/**
 * A module's `_invokeQueue`, split into the registrations that can be deferred until their name is first
 * used, and the calls that must run at load.
 */
export interface SortedCalls {
  calls: QueuedCall[];
  /** For each deferred name, the positions in `calls` of its registrations. */
  deferred: Map<string, number[]>;
  /** The deferred names that belong to directives. */
  directives: string[];
  /**
   * The calls that must run when the module loads, such as `provider` and `constant`. Between them are marker
   * calls (see `PROGRESS`) that track how far loading has got.
   */
  immediate: QueuedCall[];
}

/**
 * The name of a pseudo-provider. The marker `[PROGRESS, 'reach', [n]]` in a queue tells `LazyLoader` that
 * loading has reached position `n` of the original queue.
 */
export const PROGRESS = '$$moxProgress';

/**
 * The names whose registration is deferred, across all modules. A lookup checks this set first, to avoid
 * searching every module for a name that was never deferred.
 */
export const deferredNames = new Set<string>();

const STORING_RECIPES = ['factory', 'service', 'value', 'filter', 'directive', 'component'];
/**
 * These kinds of registration are never deferred, and run none of the app's code. Since they can't ask for a
 * deferred service, they need no `PROGRESS` marker before them.
 */
const PLAIN_RECIPES = ['constant', 'controller'];

/** The queued calls that have already run without error in a sandbox injector. `isRefused` skips these. */
export const acceptedCalls = new WeakSet<QueuedCall>();

/**
 * Creates a throwaway provider injector, in which `isRefused` tries out queued calls. Creating an injector is
 * slow, so `isRefused` reuses one for the whole spec.
 */
function trialProviders(): Injector {
  let providers: unknown;
  angular.injector([
    'ng',
    ['$injector', (given: Injector) => void (providers = given)],
  ] as string[]);
  return providers as Injector;
}

/**
 * Whether AngularJS throws for this call, as it does for an invalid directive name. Such a call isn't
 * deferred, so that loading the module still fails.
 */
const isRefused = (call: QueuedCall): boolean =>
  !acceptedCalls.has(call) &&
  isError(attempt(replayCall, call, state.shared.value(trialProviders).get));

function storedName(call: QueuedCall): string | undefined {
  const [only, ...others] = registrationsOf(call);
  const isStoring = only && others.length === 0 && STORING_RECIPES.includes(only.recipe);
  return isStoring && typeof call[2][0] === 'string' ? injectableName(only) : undefined;
}

export const sortedCallsOf = perQueue((queue): SortedCalls => {
  const deferred = new Map<string, number[]>();
  const immediate: QueuedCall[] = [];
  queue.forEach((call, at) => {
    const name = storedName(call);
    if (name && !isRefused(call)) {
      deferredNames.add(name);
      return void getOrCreate(deferred, name, () => []).push(at);
    }
    const isPlain = PLAIN_RECIPES.includes(registrationsOf(call)[0]?.recipe ?? '');
    if (!isPlain) immediate.push([PROGRESS, 'reach', [at]]);
    immediate.push(call);
  });
  immediate.push([PROGRESS, 'reach', [queue.length]]);
  return {
    calls: queue,
    deferred,
    immediate,
    directives: [...deferred.keys()].filter((name) => hasDirectiveSuffix(name)),
  };
});
