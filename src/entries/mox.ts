import { checkApp } from '../check/checkApp';
import { findFaults } from '../check/findFaults';
import type { Mocked, UntypedMock } from '../core/types';
import { generate } from '../generator/generate';
import * as helpers from './helpers';
import { flush } from '../async/flush';
import { visit } from '../subject/visit/visit';
import { mount } from '../view/mount/mount';
import { settings, type Settings } from '../core/settings';
import { settle } from '../async/settle';
import { configure } from '../chain/configuration';
import { describeApp } from '../subject/describeApp/describeApp';
import { screen, user, waitFor, within } from '../view/user/screen';
import { subject } from '../subject/subject';
import { createVerbs, type Verbs } from '../chain/createVerbs';
import { inject } from '../chain/inject';
import { rejects, resolves } from '../mocks/answers';
import { callThrough } from '../mocks/callThrough';
import { createMock, createResourceMock, moxConfig, save } from '../mocks/factories';
import { navigations } from '../runner/navigation/navigations';
import { registry } from '../mocks/registry';

export type Helpers = typeof helpers;
export type Mocks = { [Name in keyof MoxServices]: Mocked<MoxServices[Name]> } & Record<
  string,
  UntypedMock
>;

const tools = {
  subject,
  visit,
  describeApp,
  checkApp,
  findFaults,
  configure,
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
  navigations,
  screen,
  user,
  within,
  waitFor,
};
type Tools = typeof tools;

export interface Mox extends Verbs<Mox>, Helpers, Tools, Settings {
  /** The mocks and mocked constants of this spec, by name. */
  readonly get: Mocks;
  /** The same object as `moxConfig`. */
  factories: typeof moxConfig;
}

/** Handles the assignment `moxConfig = factories`. It keeps the existing object, and replaces its entries. */
export function replaceFactories(factories: typeof moxConfig): void {
  const entries = { ...factories };
  for (const name of Object.keys(moxConfig)) delete moxConfig[name];
  Object.assign(moxConfig, entries);
}

// `mox` is the settings object itself, so that assigning `mox.mockDataPath` changes that setting.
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
