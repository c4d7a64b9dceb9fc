import countBy from 'lodash-es/countBy';
import {
  injectableName,
  registrationsOf,
  type QueuedCall,
  type QueuedModule,
  type Registration,
} from './modules';

/** A module's queue, sorted once so that a spec can look a name up. */
export interface ModuleIndex {
  /** A copy of the queue as it was, by which a change to it is noticed. */
  calls: QueuedCall[];
  injectables: Map<string, Registration>;
  controllers: Map<string, Registration>;
  /** Calls that do no more than store a definition, by the name that they register. */
  deferrable: Map<string, QueuedCall>;
  directives: QueuedCall[];
  /** All other calls: providers are built as they are registered, and constants are read at once. */
  urgent: QueuedCall[];
}

const STORING_RECIPES = ['factory', 'service', 'value', 'filter'];

function sortCalls(queue: QueuedCall[]): Pick<ModuleIndex, 'deferrable' | 'directives' | 'urgent'> {
  const sorted = {
    deferrable: new Map<string, QueuedCall>(),
    directives: [] as QueuedCall[],
    urgent: [] as QueuedCall[],
  };
  const timesNamed = countBy(queue.flatMap(registrationsOf), injectableName);
  for (const call of queue) {
    const [first, ...others] = registrationsOf(call);
    const name =
      first &&
      others.length === 0 &&
      STORING_RECIPES.includes(first.recipe) &&
      injectableName(first);
    // A name that comes twice in one module depends on the order of its calls.
    if (name && timesNamed[name] === 1 && !name.endsWith('Directive'))
      sorted.deferrable.set(name, call);
    else sorted[call[0] === '$compileProvider' ? 'directives' : 'urgent'].push(call);
  }
  return sorted;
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
    injectables: new Map(),
    controllers: new Map(),
    ...sortCalls(queue),
  };
  for (const registration of queue.flatMap(registrationsOf)) {
    const name = injectableName(registration);
    if (registration.recipe === 'controller')
      index.controllers.set(registration.name, registration);
    else if (name && registration.recipe !== 'decorator') index.injectables.set(name, registration);
  }
  indexes.set(module, index);
  return index;
}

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
