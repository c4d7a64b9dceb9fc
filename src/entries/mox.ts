import type { Mocked, UntypedMock } from '../core/types';
import { generate } from '../generator/generate';
import * as helpers from '../helpers/index';
import { flush } from '../helpers/flush';
import { mount } from '../helpers/mount/mount';
import { settings, type Settings } from '../helpers/settings';
import { settle } from '../helpers/settle';
import { createVerbs, type Verbs } from '../mocking/createVerbs';
import { inject } from '../mocking/inject';
import { rejects, resolves } from '../mocking/mocks/answers';
import { callThrough } from '../mocking/mocks/callThrough';
import { createMock, createResourceMock, moxConfig, save } from '../mocking/mocks/factories';
import { registry } from '../mocking/mocks/registry';

export type Helpers = typeof helpers;
export type Mocks = { [Name in keyof MoxServices]: Mocked<MoxServices[Name]> } & Record<
  string,
  UntypedMock
>;

const tools = {
  inject,
  save,
  createMock,
  createResourceMock,
  callThrough,
  generate,
  resolves,
  rejects,
  mount,
  flush,
  settle,
};
type Tools = typeof tools;

export interface Mox extends Verbs<Mox>, Helpers, Tools, Settings {
  /** The mocks and mocked constants of this spec, by name. */
  readonly get: Mocks;
  /** The same object as `moxConfig`. */
  factories: typeof moxConfig;
}

/** Makes an object that users assign take the place of all that `moxConfig` held. */
export function replaceFactories(factories: typeof moxConfig): void {
  const entries = { ...factories };
  for (const name of Object.keys(moxConfig)) delete moxConfig[name];
  Object.assign(moxConfig, entries);
}

// Built on the settings, so that assigning `mox.mockDataPath` sets it.
export const mox: Mox = Object.defineProperties(
  Object.assign(
    settings,
    createVerbs((): Mox => mox),
    helpers,
    tools,
  ),
  {
    get: { enumerable: true, get: () => registry().mocks },
    factories: { enumerable: true, get: () => moxConfig, set: replaceFactories },
  },
) as Mox;
