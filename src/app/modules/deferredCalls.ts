import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import { getOrCreate } from '../../core/objects';
import type { Injector } from '../../core/types';
import { state } from '../../runner/specState';
import { injectableName, perQueue, registrationsOf, replayCall, type QueuedCall } from './queues';
import { hasDirectiveSuffix } from '../injectorNames';

/** A module's queue, sorted into the calls that can wait and those that can't. */
export interface SortedCalls {
  calls: QueuedCall[];
  /** For each registered name, the queue positions of the calls that only store a definition. */
  deferred: Map<string, number[]>;
  /** The deferred names that belong to directives. */
  directives: string[];
  /** All other calls: providers are built as they are registered, and constants are read at once. */
  urgent: QueuedCall[];
}

/** The name of the provider whose `reach` method is told the position in the real queue. */
export const PROGRESS = '$$moxProgress';

/**
 * The deferred names of all modules so far. This is a quick test, since most names that an injector looks up
 * are not among them.
 */
export const deferredNames = new Set<string>();

const STORING_RECIPES = ['factory', 'service', 'value', 'filter', 'directive', 'component'];
/** These recipes run none of the app's code, and read no deferred registration. */
const PLAIN_RECIPES = ['constant', 'controller'];

/** The calls that a sandbox has made without error, which need no second trial. */
export const acceptedCalls = new WeakSet<QueuedCall>();

/** All modules of a spec share one trial injector, because an injector is slow to make. */
function trialProviders(): Injector {
  let providers: unknown;
  angular.injector([
    'ng',
    ['$injector', (given: Injector) => void (providers = given)],
  ] as string[]);
  return providers as Injector;
}

/**
 * Whether AngularJS refuses a call, found by trying it. Such a call isn't deferred, so that it still fails
 * the start.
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
  const urgent: QueuedCall[] = [];
  queue.forEach((call, at) => {
    const name = storedName(call);
    if (name && !isRefused(call)) {
      deferredNames.add(name);
      return void getOrCreate(deferred, name, () => []).push(at);
    }
    const isPlain = PLAIN_RECIPES.includes(registrationsOf(call)[0]?.recipe ?? '');
    if (!isPlain) urgent.push([PROGRESS, 'reach', [at]]);
    urgent.push(call);
  });
  urgent.push([PROGRESS, 'reach', [queue.length]]);
  return {
    calls: queue,
    deferred,
    urgent,
    directives: [...deferred.keys()].filter((name) => hasDirectiveSuffix(name)),
  };
});
