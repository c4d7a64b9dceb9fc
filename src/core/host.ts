import type { Injector } from './types';

/** What surrounds the code that runs both in specs and in apps. An entry fills it in. */
export interface Host {
  isSpec: boolean;
  /** The injector of the running spec or app, if there is one. */
  injector(call: string): Injector | undefined;
  /** The runner's own comparison. */
  equals(actual: unknown, expected: unknown): boolean;
  /** In an app, neither of these ever comes. */
  onSpecEnd(undo: () => void): void;
  onInjectorEnd(undo: () => void): void;
}

export const host: Host = {
  isSpec: false,
  injector: () => undefined,
  equals: Object.is,
  onSpecEnd: () => undefined,
  onInjectorEnd: () => undefined,
};
