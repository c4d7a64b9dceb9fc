import { moxError } from './errors';
import type { Injector } from './types';

/** What surrounds the code that runs both in specs and in apps. An entry fills it in. */
export interface Host {
  isSpec: boolean;
  /** The injector of the running spec or app, if there is one. */
  injector(call: string): Injector | undefined;
  isInSpec(): boolean;
  /** A JSON file among the specs' data. `read` refuses one of more bytes than it is told. */
  dataFile(
    call: string,
    name: string,
  ): { location: string; read(mostBytes?: number): unknown; readBytes(): Uint8Array };
  /** Whether an app's code is being run only to learn its shape. */
  isInSandbox(): boolean;
  /** Where the page lacks the classes of `fetch`, as jsdom's does, these stand in. */
  webGlobals(): object;
  /** The runner's own comparison. */
  equals(actual: unknown, expected: unknown): boolean;
  /** In an app, neither of these ever comes. */
  onSpecEnd(undo: () => void): void;
  onInjectorEnd(undo: () => void): void;
}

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
  onSpecEnd: () => undefined,
  onInjectorEnd: () => undefined,
};
