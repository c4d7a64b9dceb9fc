import type { IModule } from 'angular';
import { defineValue, isRecord, type Bag, type Callable } from '../../core/objects';
import { findModule } from './moduleStore';
import { injectorName } from '../injectorNames';

/** One call that a module has queued: the provider, its method and the arguments. */
export type QueuedCall = [provider: string, method: string, args: ArrayLike<unknown>];

/** A module with AngularJS's private queues, which the injector runs when it loads the module. */
export interface QueuedModule extends IModule {
  _invokeQueue: QueuedCall[];
  _configBlocks: QueuedCall[];
  _runBlocks: unknown[];
}

/** Something that a module registers. `recipe` is `factory`, `component`, `controller`… */
export interface Registration {
  name: string;
  recipe: string;
  definition: unknown;
}

/** The named modules and all they require, in the order in which the injector loads them. */
export function moduleGraph(roots: readonly unknown[]): QueuedModule[] {
  const seen = new Set<string>();
  const ordered: QueuedModule[] = [];
  const visit = (name: unknown): void => {
    if (typeof name !== 'string' || seen.has(name)) return;
    seen.add(name);
    const module = findModule(name) as QueuedModule | undefined;
    // A missing module is skipped, because the injector reports it with a better error.
    if (!module) return;
    module.requires.forEach(visit);
    ordered.push(module);
  };
  roots.forEach(visit);
  return ordered;
}

/** Lists the required modules that are not defined, each with the module that requires it (`user`). */
export const missingIn = (graph: QueuedModule[]): { name: string; user: string }[] =>
  graph.flatMap(({ name: user, requires }) =>
    requires
      .filter((name) => typeof name === 'string' && !findModule(name))
      .map((name) => ({ name, user })),
  );

const RECIPE_OF_PROVIDER: Record<string, string | undefined> = {
  $controllerProvider: 'controller',
  $filterProvider: 'filter',
  $animateProvider: 'animation',
};

export const recipeOf = (provider: string, method: string): string =>
  RECIPE_OF_PROVIDER[provider] ?? method;

/** The methods of `$provide` that register a service. AngularJS's guide calls them recipes. */
export const SERVICE_RECIPES = ['provider', 'factory', 'service', 'value', 'constant'];

/** Lists what a queued call registers. A call such as `.value({ a: 1, b: 2 })` registers several names. */
export function registrationsOf([provider, method, args]: QueuedCall): Registration[] {
  const recipe = recipeOf(provider, method);
  return namedPairs(args[0], args[1]).map(([name, definition]) => ({ name, recipe, definition }));
}

/**
 * Returns a function that applies `read` to a module's `_invokeQueue`, and caches the result until that queue
 * changes.
 */
export function perQueue<T>(read: (queue: QueuedCall[]) => T): (module: QueuedModule) => T {
  const kept = new WeakMap<QueuedModule, { calls: QueuedCall[]; made: T }>();
  return (module) => {
    const queue = module._invokeQueue;
    let known = kept.get(module);
    if (
      known?.calls.length !== queue.length ||
      known.calls.some((call, at) => call !== queue[at])
    ) {
      const calls = [...queue];
      kept.set(module, (known = { calls, made: read(calls) }));
    }
    return known.made;
  };
}

export const runBlocksOf = (module: QueuedModule): unknown[] => module._runBlocks;

export const configBlocksOf = (module: QueuedModule): unknown[] =>
  module._configBlocks.flatMap(([, , args]) => Array.from(args));

/** The decorators of a module. From AngularJS 1.6 on, they are queued among the config blocks. */
export const decoratorsOf = (module: QueuedModule): [name: string, decorator: unknown][] =>
  [...module._invokeQueue, ...module._configBlocks].flatMap(([, method, args]) =>
    method === 'decorator' ? [[args[0] as string, args[1]] as [string, unknown]] : [],
  );

export const registrationCount = (module: QueuedModule): number => module._invokeQueue.length;

/** A number that grows whenever something is added to the module. */
export const sizeOf = (module: QueuedModule): number =>
  module._invokeQueue.length + module._configBlocks.length + module._runBlocks.length;

/** Replaces a module's run blocks. Returns a function that restores the original blocks. */
export function replaceRunBlocks(module: QueuedModule, blocks: unknown[]): () => void {
  const own = module._runBlocks;
  module._runBlocks = blocks;
  return () => void (module._runBlocks = own);
}

/** Passes each read of a module's queue through `read`. Returns the function that undoes this. */
export function interceptQueue(
  module: QueuedModule,
  read: (queue: QueuedCall[]) => QueuedCall[],
): () => void {
  const queue = module._invokeQueue;
  Object.defineProperty(module, '_invokeQueue', { get: () => read(queue) });
  return () => defineValue(module, '_invokeQueue', queue);
}

/** Runs a queued call, as the injector does when it loads a module. */
export function replayCall(
  [provider, method, args]: QueuedCall,
  getProvider: (name: string) => Bag,
): void {
  const target = getProvider(provider);
  Reflect.apply(target[method] as Callable, target, args);
}

/** Converts the two forms of a registration's arguments, `('a', 1)` and `({ a: 1 })`, to `[['a', 1]]`. */
export function namedPairs(key: unknown, value: unknown): [string, unknown][] {
  if (typeof key === 'string') return [[key, value]];
  return isRecord(key) ? Object.entries(key) : [];
}

/**
 * Returns a registration's name in the injector, such as `dateFilter` for the filter `date`. Returns
 * undefined for a controller or an animation.
 */
export function injectableName({ name, recipe }: Registration): string | undefined {
  if (recipe === 'directive' || recipe === 'component') return injectorName('directive', name);
  if (recipe === 'filter') return injectorName('filter', name);
  return recipe === 'controller' || recipe === 'animation' ? undefined : name;
}

/** The modules that angular-mocks loads before any other. */
export const BASE_MODULES = ['ngLocale', 'ng', 'ngMock'];

const FRAMEWORK_MODULES = new Set([
  ...BASE_MODULES,
  ...'Animate AnimateMock Aria Cookies MessageFormat Messages MockE2E ParseExt Resource Route Sanitize Touch'
    .split(' ')
    .map((name) => `ng${name}`),
  ...[
    'mox',
    'fake',
    'hackstack',
    'hackstack.mock',
    'hackstack.wrap',
    'hackstack.utils',
    'zelda',
    'angular-local-json-generator',
  ],
]);

/** Whether a module belongs to AngularJS or to moxkit. All others, including libraries, count as part of the app. */
export const isFramework = ({ name }: QueuedModule): boolean => FRAMEWORK_MODULES.has(name);
