import type { Injector } from '../../core/types';
import { knownNames, type KnownNames } from './knownNames';
import { moduleGraph, type QueuedModule } from './queues';

/** Before 1.6.3 an injector doesn't list its modules, so the chain notes them here. */
export const modulesOfInjector = new WeakMap<Injector, QueuedModule[]>();

export const loadedNames = (injector: Injector): KnownNames =>
  knownNames(modulesOfInjector.get(injector) ?? moduleGraph(Object.keys(injector.modules ?? {})));
