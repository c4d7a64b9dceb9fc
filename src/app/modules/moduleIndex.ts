import { getOrCreate } from '../../core/objects';
import type { Injector } from '../../core/types';
import {
  injectableName,
  registrationsOf,
  replayCall,
  type QueuedCall,
  type QueuedModule,
  type Registration,
} from './queues';

/** A module's queue, sorted once so that a spec can look a name up. */
export interface ModuleIndex {
  /** A copy of the queue as it was, by which a change to it is noticed. */
  calls: QueuedCall[];
  registrations: Registration[];
  injectables: Map<string, Registration>;
  controllers: Map<string, Registration>;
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

function sortCalls(queue: QueuedCall[]): Pick<ModuleIndex, 'deferred' | 'directives' | 'urgent'> {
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
    deferred,
    urgent,
    directives: [...deferred.keys()].filter((name) => name.endsWith('Directive')),
  };
}

const indexes = new WeakMap<QueuedModule, ModuleIndex>();

export function indexOf(module: QueuedModule): ModuleIndex {
  const queue = module._invokeQueue;
  const known = indexes.get(module);
  if (known?.calls.length === queue.length && known.calls.every((call, at) => call === queue[at])) {
    return known;
  }

  const index: ModuleIndex = {
    calls: [...queue],
    registrations: queue.flatMap(registrationsOf),
    injectables: new Map(),
    controllers: new Map(),
    ...sortCalls(queue),
  };
  for (const registration of index.registrations) {
    const name = injectableName(registration);
    if (registration.recipe === 'controller')
      index.controllers.set(registration.name, registration);
    else if (name && registration.recipe !== 'decorator') index.injectables.set(name, registration);
  }
  indexes.set(module, index);
  return index;
}

export const registrationsIn = (module: QueuedModule): Registration[] =>
  indexOf(module).registrations;

/** The registration of a name that wins: the last. */
export function registrationIn(
  modules: readonly QueuedModule[],
  name: string,
  kind: 'injectables' | 'controllers' = 'injectables',
): Registration | undefined {
  for (let at = modules.length - 1; at >= 0; at--) {
    const found = indexOf(modules[at] as QueuedModule)[kind].get(name);
    if (found) return found;
  }
  return undefined;
}
