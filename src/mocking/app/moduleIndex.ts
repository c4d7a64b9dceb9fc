import { injectableName, registrationsOf, type QueuedModule, type Registration } from './modules';

/** A module's queue, sorted once so that a spec can look a name up. */
export interface ModuleIndex {
  size: number;
  injectables: Map<string, Registration>;
  controllers: Map<string, Registration>;
}

const indexes = new WeakMap<QueuedModule, ModuleIndex>();

export function indexOf(module: QueuedModule): ModuleIndex {
  const queue = module._invokeQueue;
  const known = indexes.get(module);
  if (known?.size === queue.length) return known;

  const index: ModuleIndex = { size: queue.length, injectables: new Map(), controllers: new Map() };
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
