import { moxError } from './errors';
import type { Injector } from './types';
import { getOrCreate } from './objects';

/** The environment of code that runs both in specs and in apps. Each entry point fills it in. */
export interface Host {
  isSpec: boolean;
  /** The injector of the running spec or app, if there is one. */
  injector(call: string): Injector | undefined;
  isInSpec(): boolean;
  /** A JSON file among the specs' data. `read` takes a size limit, and refuses a larger file. */
  dataFile(
    call: string,
    name: string,
  ): { location: string; read(mostBytes?: number): unknown; readBytes(): Uint8Array };
  /** Whether an app's code is being run only to learn its shape. */
  isInSandbox(): boolean;
  /** Replacements for the classes of `fetch`, for an environment that lacks them, such as jsdom. */
  webGlobals(): object;
  /** The runner's own comparison. */
  equals(actual: unknown, expected: unknown): boolean;
  /** The seed that random data starts from. An app has none, so its data varies. */
  seed(): number | undefined;
  /** Caches the result of `create` until the running spec ends. In an app, it is cached permanently. */
  specLocal<T>(create: () => T): T;
  /** These two register clean-up. In an app, it never runs. */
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
