import { moxError } from './errors';
import type { Injector } from './types';
import { getOrCreate } from './objects';

/**
 * What moxkit's shared code needs from its environment, which is either a test runner or a running app. Each
 * of moxkit's entry points supplies its own implementation.
 */
export interface Host {
  isSpec: boolean;
  /** The injector of the running spec or app, if there is one. */
  injector(call: string): Injector | undefined;
  isInSpec(): boolean;
  /** Locates a JSON file of mock data. `read` throws if the file is larger than `mostBytes`. */
  dataFile(
    call: string,
    name: string,
  ): { location: string; read(mostBytes?: number): unknown; readBytes(): Uint8Array };
  /** Whether moxkit is running the app's code only to inspect it, for example to list a service's methods. */
  isInSandbox(): boolean;
  /**
   * Returns an object with `Request`, `Response` and similar classes, for an environment such as jsdom that
   * lacks them.
   */
  webGlobals(): object;
  /** Compares two values with the test runner's own equality check. */
  equals(actual: unknown, expected: unknown): boolean;
  /** The seed for random data. Undefined in a running app, which therefore gets different data on each load. */
  seed(): number | undefined;
  /** Caches the result of `create` until the running spec ends. In an app, it is cached permanently. */
  specLocal<T>(create: () => T): T;
  /** `onSpecEnd` and `onInjectorEnd` register a clean-up function. In a running app, the function is never called. */
  onSpecEnd(undo: () => void): void;
  onInjectorEnd(undo: () => void): void;
}

const valuesOfApp = new Map<unknown, unknown>();

export const host: Host = {
  isSpec: false,
  injector: () => undefined,
  isInSpec: () => false,
  isInSandbox: () => false,
  webGlobals: () => globalThis,
  dataFile(call, name) {
    throw moxError(
      call,
      `only a spec can read ${name} by its name. In an app, fetch it and pass the object.`,
    );
  },
  equals: Object.is,
  seed: () => undefined,
  specLocal: <T>(create: () => T) => getOrCreate(valuesOfApp, create, create) as T,
  onSpecEnd: () => undefined,
  onInjectorEnd: () => undefined,
};
