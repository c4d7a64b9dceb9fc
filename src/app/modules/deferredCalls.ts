import { getOrCreate } from '../../core/objects';
import type { Injector } from '../../core/types';
import { injectableName, perQueue, registrationsOf, replayCall, type QueuedCall } from './queues';

/** A module's queue, sorted into the calls that can wait and those that can't. */
export interface SortedCalls {
  calls: QueuedCall[];
  /** The places of the calls that do no more than store a definition, by the name that they register. */
  deferred: Map<string, number[]>;
  /** The names among those that are directives'. */
  directives: string[];
  /** All other calls: providers are built as they are registered, and constants are read at once. */
  urgent: QueuedCall[];
}

/** In `urgent`, the provider whose `reach` is told how far the real queue would have come. */
export const PROGRESS = '$$moxProgress';

/** Of all modules so far. Most names that an injector looks up are not among them. */
export const deferredNames = new Set<string>();

const STORING_RECIPES = ['factory', 'service', 'value', 'filter', 'directive', 'component'];
/** These run none of the app's code, and look at nothing that is put off. */
const PLAIN_RECIPES = ['constant', 'controller'];

/** The calls that AngularJS refuses, found by making them. They must fail the start as they would. */
function refusedIn(calls: QueuedCall[]): Set<QueuedCall> {
  const refused = new Set<QueuedCall>();
  const tryAll = (providers: Injector): void => {
    for (const call of calls) {
      try {
        replayCall(call, providers.get);
      } catch {
        refused.add(call);
      }
    }
  };
  if (calls.length > 0) angular.injector(['ng', ['$injector', tryAll]] as string[]);
  return refused;
}

function storedName(call: QueuedCall): string | undefined {
  const [only, ...others] = registrationsOf(call);
  const isStoring = only && others.length === 0 && STORING_RECIPES.includes(only.recipe);
  return isStoring && typeof call[2][0] === 'string' ? injectableName(only) : undefined;
}

export const sortedCallsOf = perQueue((queue): SortedCalls => {
  const deferred = new Map<string, number[]>();
  const urgent: QueuedCall[] = [];
  const refused = refusedIn(queue.filter(storedName));
  queue.forEach((call, at) => {
    const name = refused.has(call) ? undefined : storedName(call);
    if (name) {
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
    directives: [...deferred.keys()].filter((name) => name.endsWith('Directive')),
  };
});
