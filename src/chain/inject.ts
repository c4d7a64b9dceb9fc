import { loadedNames } from '../app/modules/moduleIndex';
import type { NoInfer } from '../core/objects';
import { moxError, requireName, suggest } from '../core/errors';
import type { AngularServices, Untyped } from '../core/types';
import type { Fake } from '../fake/createFake';
import type { FakeConfig } from '../fake/FakeConfigProvider';
import type { JsonGenerator } from '../generator/generate';
import type { Hackstack } from '../hackstack/createHackstack';
import { currentIsolation } from '../isolation/currentIsolation';
import { requireInjector } from '../runner/specInjector';
import type { Zelda } from '../zelda/createZelda';
import { requireSome } from './Step';

interface OwnServices {
  fake: Fake;
  FakeConfig: FakeConfig;
  hackstack: Hackstack;
  $zelda: Zelda;
  JsonGenerator: JsonGenerator;
  JsonGeneratorSvc: JsonGenerator;
}

type Services = Omit<AngularServices & OwnServices, keyof MoxServices> & MoxServices;
type ServiceOf<Name> = Name extends keyof Services ? Services[Name] : Untyped;

const CALL = 'mox.inject';

/**
 * Returns a service from the spec's injector. Given several names, it returns an object with those services.
 *
 * @example
 * const { $q, CartService } = mox.inject('$q', 'CartService');
 */
export function inject<Name extends keyof Services>(name: Name): Services[Name];
export function inject<Service = Untyped, Name extends string = string>(
  name: Name extends keyof Services ? never : Name,
): NoInfer<Service>;
export function inject<Names extends [string, string, ...string[]]>(
  ...names: Names
): { [Name in Names[number]]: ServiceOf<Name> };
export function inject(...names: string[]): unknown {
  requireSome(CALL, names, 'the name of a service');
  const injector = requireInjector(CALL);
  const services = names.map((name): [string, unknown] => {
    if (injector.has(requireName(CALL, name))) {
      currentIsolation()?.beforeInject(name);
      return [name, injector.get(name)];
    }
    const choices = suggest(name, loadedNames(injector).services, 'Loaded services');
    throw moxError(CALL, `Unknown provider: no loaded module has a service "${name}".${choices}`);
  });
  return names.length === 1 ? services[0]?.[1] : Object.fromEntries(services);
}
