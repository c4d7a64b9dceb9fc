import type { IHttpBackendService } from 'angular';
import { clearRequestLog } from '../backend/requestLog';
import { host } from '../core/host';
import { FacadeState } from './FacadeState';

/** The functions passed to `Facade.define`, by name. A function without a name has the key `undefined`. */
export const definitions = new Map<string | undefined, () => void>();

let facade: FacadeState | undefined;
let isDefining = false;

export const existingState = (): FacadeState | undefined => facade;

export function currentState(): FacadeState {
  if (!facade) {
    facade = new FacadeState();
    host.onSpecEnd(clear);
  }
  return facade;
}

export function clear(): void {
  facade?.end();
  facade = undefined;
  clearRequestLog();
}

/** Runs the `Facade.define` functions that haven't run yet. If one throws, all of Facade's state is cleared. */
function runDefinitions(extras: readonly (() => void)[] = []): void {
  const { definitionsRun } = currentState();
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

/** Returns Facade's current state. If there are no resources yet, runs the `Facade.define` functions first. */
export function definedState(): FacadeState {
  if (!isDefining && currentState().isEmpty) runDefinitions();
  return currentState();
}

/** Runs the `Facade.define` functions and then `extras`, and starts answering requests. */
export function start(
  call: string,
  given: IHttpBackendService | undefined,
  extras: readonly (() => void)[] = [],
): IHttpBackendService {
  const backend = currentState().requireBackend(call, given);
  const { isStarted, definitionsRun } = currentState();
  const current = [...definitions.values()];
  if (isStarted || [...definitionsRun].some((define) => !current.includes(define))) clear();
  currentState().backend = backend;
  runDefinitions(extras);
  currentState().start(backend);
  return backend;
}
