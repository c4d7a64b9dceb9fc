import cloneDeep from 'lodash-es/cloneDeep';
import { annotator } from '../app/dependenciesOf';
import type { LibrarySetting } from '../app/libraries/isLibrary';
import { findModule, moduleNames } from '../app/modules/moduleStore';
import { setOffline } from '../backend/network/network';
import { moxError, requireName, requireOptions, suggest, wrongArgument } from '../core/errors';
import { isFunction, isRecord } from '../core/objects';
import { state } from '../runner/specState';
import type { Plan } from './Plan';
import { toModules, type ModuleSource } from './verbs/module';
import { Configurable } from '../core/Configurable';

export interface Configuration {
  /** The modules that each `subject`, `isolate` and `visit` loads first. */
  modules?: ModuleSource | readonly ModuleSource[];
  /** The services, directives or modules that `subject` and `isolate` never mock. */
  keep?: string | readonly string[];
  /** The folder from which a template is loaded if its URL is not in `$templateCache`. */
  templateRoot?: string;
  /**
   * Values that `subject` puts on `$rootScope`, in place of those that the app's run blocks would set. Each
   * spec gets a copy.
   */
  rootScope?: object;
  /** If true, a `fetch` or an `XMLHttpRequest` that matches no mock route fails the spec instead of being sent. */
  offline?: boolean;
  /** Whether `visit` renders the app inside its own `index.html`. */
  page?: boolean;
  /**
   * Marks modules as third-party libraries, for cases that moxkit doesn't detect by itself. `{ name: false }`
   * marks a module as the app's own.
   */
  libraries?: string | readonly string[] | Record<string, boolean>;
}

const CALL = 'mox.configure';

const configured = new Configurable<{
  modules: unknown[];
  keep: string[];
  templateRoot?: string;
  rootScope?: object;
  offline?: boolean;
  page?: boolean;
  libraries: LibrarySetting;
}>({ libraries: {}, modules: [], keep: [] });

function toLibrarySetting(given: NonNullable<Configuration['libraries']>): LibrarySetting {
  const pairs = isRecord(given)
    ? Object.entries(given)
    : [given].flat().map((name) => [name, true]);
  for (const [name, isLibrary] of pairs) {
    requireName(CALL, name, 'the names of modules as "libraries"');
    if (typeof isLibrary !== 'boolean')
      throw wrongArgument(CALL, `true or false for "${name}" in "libraries"`, isLibrary);
  }
  return Object.fromEntries(pairs) as LibrarySetting;
}

/**
 * Returns the `libraries` setting, and throws if it names an unknown module. `configure` can't check that,
 * because the module may be defined after `configure` is called.
 */
export function librarySetting(): LibrarySetting {
  for (const name of Object.keys(configured.values.libraries))
    if (!findModule(name))
      throw moxError(
        CALL,
        `"libraries" names "${name}", which is no module.${suggest(name, moduleNames(), 'Modules')}`,
      );
  return configured.values.libraries;
}

/**
 * Sets defaults for all specs. Omitted keys keep their current values. A call inside a spec affects only that
 * spec.
 *
 * @example
 * mox.configure({ modules: ['shop'], keep: ['Money'], templateRoot: 'app' });
 */
export function configure(configuration: Configuration): void {
  const given = requireOptions(CALL, configuration, [
    'modules',
    'keep',
    'templateRoot',
    'rootScope',
    'offline',
    'page',
    'libraries',
  ]);
  const {
    modules = [],
    keep = [],
    templateRoot,
    rootScope,
    offline = false,
    page = false,
  } = configuration;
  if (typeof offline !== 'boolean')
    throw wrongArgument(CALL, 'true or false as "offline"', offline);
  if (typeof page !== 'boolean') throw wrongArgument(CALL, 'true or false as "page"', page);
  if (rootScope !== undefined && !isRecord(rootScope))
    throw wrongArgument(CALL, 'an object as "rootScope"', rootScope);
  if (templateRoot !== undefined && typeof templateRoot !== 'string')
    throw wrongArgument(CALL, 'a folder as "templateRoot"', templateRoot);
  const checked = {
    modules: toModules(modules, CALL),
    keep: [keep].flat().map((name) => requireName(CALL, name, 'names as "keep"')),
    templateRoot,
    rootScope,
    offline,
    page,
    libraries: toLibrarySetting(configuration.libraries ?? []),
  };
  configured.change(checked, given);
  if (state.context) setOffline(isConfiguredOffline());
}

/** Adds the configuration to a plan, and returns the modules to load. */
export function applyConfiguration(plan: Plan, listed: unknown[]): unknown[] {
  plan.templateRoot = configured.values.templateRoot;
  if (!plan.policy && !plan.visit) return listed;
  for (const name of configured.values.keep) plan.kept.add(name);
  for (const one of configured.values.modules) if (isFunction(one)) annotator().$$annotate(one);
  const at = listed.indexOf('ngMock') + 1;
  return [...listed.slice(0, at), ...configured.values.modules, ...listed.slice(at)];
}

export const configuredTemplateRoot = (): string | undefined => configured.values.templateRoot;

/** Returns a copy, so that one spec's changes don't reach the next. */
export const configuredRootScope = (): object | undefined => cloneDeep(configured.values.rootScope);

export const isConfiguredOffline = (): boolean => !!configured.values.offline;

export const isPageConfigured = (): boolean => !!configured.values.page;
