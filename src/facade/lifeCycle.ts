import type { IHttpBackendService } from 'angular';
import { clearRequestLog } from '../backend/requestLog';
import { host } from '../core/host';
import { World } from './World';

/** The shared definitions by name. The unnamed one has the key `undefined`. */
export const definitions = new Map<string | undefined, () => void>();

let world: World | undefined;
let isDefining = false;

export const existingWorld = (): World | undefined => world;

export function currentWorld(): World {
  if (!world) {
    world = new World();
    host.onSpecEnd(clear);
  }
  return world;
}

export function clear(): void {
  world?.end();
  world = undefined;
  clearRequestLog();
}

/** Runs the definitions that haven't run yet. If one throws, nothing stays half defined. */
function runDefinitions(extras: readonly (() => void)[] = []): void {
  const { definitionsRun } = currentWorld();
  isDefining = true;
  try {
    for (const define of definitions.values()) {
      if (definitionsRun.has(define)) continue;
      definitionsRun.add(define);
      define();
    }
    for (const extra of extras) extra();
  } catch (error) {
    clear();
    throw error;
  } finally {
    isDefining = false;
  }
}

/** Facade's current state. If nothing is registered yet, the definitions are run first. */
export function definedWorld(): World {
  if (!isDefining && currentWorld().isEmpty) runDefinitions();
  return currentWorld();
}

/** Runs the definitions and then `extras`, and starts answering. */
export function start(
  call: string,
  given: IHttpBackendService | undefined,
  extras: readonly (() => void)[] = [],
): IHttpBackendService {
  const backend = currentWorld().requireBackend(call, given);
  const { isStarted, definitionsRun } = currentWorld();
  const current = [...definitions.values()];
  if (isStarted || [...definitionsRun].some((define) => !current.includes(define))) clear();
  currentWorld().backend = backend;
  runDefinitions(extras);
  currentWorld().start(backend);
  return backend;
}
