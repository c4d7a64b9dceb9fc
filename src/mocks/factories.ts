import { moxError, requireName, suggest, wrongArgument } from '../core/errors';
import { isFunction, isObject, type Bag, type Callable } from '../core/objects';
import type { Provide, UntypedMock } from '../core/types';

import { DEFAULT_ACTIONS } from '../app/members';
import { addActions } from './mockResource';
import { registry } from './registry';
import { createSpy } from './spies';

const RECIPES = ['value', 'constant', 'factory', 'service', 'provider'] as const;
export type Recipe = (typeof RECIPES)[number];

/** Registers the mock of one service. `args` come from `mockServices([name, ...args])`. */
export type MockFactory = ($provide: Provide, ...args: never[]) => unknown;
export type MoxConfig = Record<string, MockFactory>;

/** Makes a mock. If `$provide` is passed, the mock is also registered, under `alias` if there is one. */
export type MockMaker<T = UntypedMock> = ($provide?: Provide, alias?: string) => T;

/**
 * Maps a service's name to the factory for its mock. `mockServices` uses that factory instead of spying on
 * the real service.
 */
export const moxConfig: MoxConfig = {};

/**
 * Registers a mock, puts it in `mox.get`, and returns it.
 *
 * @example
 * moxConfig.Clock = ($provide) => mox.save($provide, 'Clock', { now: () => 0 });
 */
export function save<T>($provide: Provide, name: string, mock: T, recipe: Recipe = 'value'): T {
  const call = 'mox.save';
  if (!isObject($provide) || !isFunction($provide[recipe])) {
    if (RECIPES.includes(recipe))
      throw wrongArgument(call, '$provide as the first argument', $provide);
    throw moxError(
      call,
      `there is no recipe "${recipe}".${suggest(String(recipe), RECIPES, 'Recipes')}`,
    );
  }
  ($provide[recipe] as Callable)(requireName(call, name), mock);
  return registry().add(name, mock);
}

function methodList(call: string, methods: unknown): string[] {
  if (!Array.isArray(methods)) throw wrongArgument(call, 'an array of method names', methods);
  return methods.map((method) => requireName(call, method, 'a method name'));
}

function maker<T>(name: string, create: (label: string) => unknown, recipe?: Recipe): MockMaker<T> {
  return ($provide, alias) => {
    const mock = create(alias ?? name) as T;
    return $provide ? save($provide, alias ?? name, mock, recipe) : mock;
  };
}

/**
 * Creates a mock factory for `moxConfig`. The mock is an object with a spy for each name in `methods`. If
 * `methods` is omitted, the mock is a single spy. If `methods` is `false`, the service is registered as a
 * constant whose value is `undefined`.
 *
 * @example
 * moxConfig.Analytics = mox.createMock('Analytics', ['track']);
 */
export function createMock<T = UntypedMock>(
  name: string,
  methods?: readonly string[] | false,
): MockMaker<T> {
  const call = 'mox.createMock';
  requireName(call, name);
  if (methods === false) return maker(name, () => undefined, 'constant');
  if (methods === undefined) return maker(name, (label) => createSpy(label));
  const names = methodList(call, methods);
  return maker(name, (label): Bag =>
    Object.fromEntries(names.map((method) => [method, createSpy(`${label}.${method}`)])),
  );
}

/**
 * A factory for `moxConfig` that mocks a `$resource` with these actions.
 *
 * @example
 * moxConfig.Visit = mox.createResourceMock('Visit', ['get', 'query', 'cancel']);
 */
export function createResourceMock<T = UntypedMock>(
  name: string,
  methods: readonly string[] = DEFAULT_ACTIONS,
): MockMaker<T> {
  const call = 'mox.createResourceMock';
  requireName(call, name);
  const actions = methodList(call, methods).map((method) => method.replace(/^\$/, ''));
  return maker(name, (label) => {
    const mock = createSpy(label);
    addActions(mock, actions, (action) => createSpy(`${label}.${action}`));
    return mock;
  });
}
