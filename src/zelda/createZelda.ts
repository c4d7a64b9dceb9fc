import { matches } from '../core/matches';
import { moxError, requireFunction, requireName, suggest } from '../core/errors';
import { host } from '../core/host';
import { getOrCreate, hasMembers, isFunction, replaceProperty, type Bag } from '../core/objects';
import type { Injector } from '../core/types';
import { parseUrl } from '../core/url';
import {
  defineFixtures,
  describeCall,
  type DefineFixture,
  type ServiceFixtures,
} from './defineFixtures';

/**
 * Overrides the methods of a real service with named sets of canned responses, called fixtures.
 *
 * @example
 * $zelda.mock('weather', (fixture) => {
 *   fixture('storm', (whenGet) => whenGet('forecast').respond('snow'));
 * });
 */
export interface Zelda {
  mock(service: string, define: (fixture: DefineFixture) => unknown): void;
  /**
   * Activates the named fixture for all mocked services. A service with no such fixture uses the one named
   * `default`, or else its first fixture.
   */
  setActiveFixture(name: string): void;
  setActiveFixtureName(name: string): void;
}

/** Reads the `fixtureName` query parameter, which may be before or after the `#` in the URL. */
function nameInUrl(injector: Injector): string | undefined {
  const { location } = injector.get<Partial<Window>>('$window');
  const inRoute = (injector.get('$location').search() as Bag | undefined)?.fixtureName;
  const name = [inRoute ?? parseUrl(location?.search ?? '').query.fixtureName].flat().pop();
  return typeof name === 'string' && name !== '' ? name : undefined;
}

export function createZelda(injector: Injector): Zelda {
  const services = new Map<string, ServiceFixtures>();
  const overridden = new Map<string, Set<string>>();
  let chosen: { name: string; whileUrlHas: string | undefined } | undefined;

  /**
   * Returns the name of the active fixture. It comes from `setActiveFixture` or from the URL, whichever
   * changed last.
   */
  function activeName(): string | undefined {
    const inUrl = nameInUrl(injector);
    if (chosen && inUrl !== undefined && inUrl !== chosen.whileUrlHas) chosen = undefined;
    const name = chosen?.name ?? inUrl;
    const names = [...services.values()].flatMap((fixtures) => [...fixtures.keys()]);
    if (name === undefined || names.includes(name)) return name;
    throw moxError(
      '$zelda',
      `no service has a fixture "${name}".${suggest(name, names, 'Fixtures')}`,
    );
  }

  function overrideMethod(serviceName: string, service: Bag, method: string): void {
    const real = service[method];
    const answering = function (this: unknown, ...args: unknown[]): unknown {
      const fixtures = services.get(serviceName) as ServiceFixtures;
      const name = [activeName(), 'default', ...fixtures.keys()].find((one) =>
        fixtures.has(one as string),
      );
      const all = fixtures.get(name as string) ?? [];
      const answers = all.filter((answer) => answer.method === method);
      const answer =
        answers.find((one) => matches(args, one.args)) ?? answers.find((one) => !one.args);
      if (answer) return answer.give(this, args);
      if (isFunction(real)) return real.apply(this, args);

      const defined = all.map((one) => describeCall(one.method, one.args)).join(', ') || 'nothing';
      injector
        .get('$log')
        .warn(
          `$zelda: the fixture "${name}" of ${serviceName} has no answer for ${describeCall(method, args)}, and there is no real method. It defines ${defined}.`,
        );
      return undefined;
    };
    host.onInjectorEnd(replaceProperty(service, method, answering));
  }

  function setActiveFixture(name: string): void {
    requireName('$zelda.setActiveFixture', name, "a fixture's name");
    chosen = { name, whileUrlHas: nameInUrl(injector) };
  }

  return {
    mock(serviceName, define) {
      const call = '$zelda.mock';
      requireName(call, serviceName, "a service's name");
      requireFunction(call, define, 'a function that defines fixtures');
      if (!injector.has(serviceName)) {
        const hint = `To start from nothing, register .value('${serviceName}', {}).`;
        throw moxError(call, `there is no service "${serviceName}".`, hint);
      }
      const service = injector.get<unknown>(serviceName);
      if (!hasMembers(service) || !Object.isExtensible(service)) {
        throw moxError(call, `${serviceName} can't be given methods: it is frozen, or no object.`);
      }

      const fixtures = defineFixtures(injector, serviceName, services.get(serviceName), define);
      services.set(serviceName, fixtures);
      const methods = getOrCreate(overridden, serviceName, () => new Set());
      for (const { method } of [...fixtures.values()].flat()) {
        if (!methods.has(method)) overrideMethod(serviceName, service, method);
        methods.add(method);
      }
    },
    setActiveFixture,
    setActiveFixtureName: setActiveFixture,
  };
}
