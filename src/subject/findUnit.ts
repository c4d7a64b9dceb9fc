import { parseControllerName } from '../app/controllerName';
import { isDefinedByApp, ROUTERS } from '../app/libraries/routers';
import type { SandboxInjector } from '../app/sandbox/SandboxInjector';
import { knownNames, registrationIn } from '../app/modules/moduleIndex';
import { BASE_MODULES } from '../app/modules/queues';
import type { RouteDefinition } from '../app/libraries/RouteDefinition';
import { moxError, suggest } from '../core/errors';
import { quoted } from '../core/show';
import { toCamel } from '../view/mount/bindingsOf';
import type { Kind } from './options';
import { injectorName } from '../app/injectorNames';

/** The service, filter, controller, directive or route that a name passed to `mox.subject` refers to. */
export interface Unit {
  kind: Kind;
  name: string;
  /** The alias of a controller that was named as `Cart as vm`. */
  alias?: string;
  route?: RouteDefinition;
}

/** Tells whether a service or a controller is registered under a name. */
export interface NameLookup {
  has(injectable: string): boolean;
  hasController(name: string): boolean;
}

const CALL = 'mox.subject';

export const configuredRoutes = (sandbox: SandboxInjector): RouteDefinition[] => sandbox.routes();
const startedApp = (sandbox: SandboxInjector): SandboxInjector => sandbox.started();

/** All routes, including those that run blocks define. */
export const allRoutes = (sandbox: SandboxInjector): RouteDefinition[] =>
  sandbox.once(startedApp).once(configuredRoutes);

function routeIn(sandbox: SandboxInjector, name: string): RouteDefinition | undefined {
  const routes = sandbox.once(configuredRoutes);
  // ui-router is searched before ngRoute, because a state's name may look like a URL that ngRoute would match.
  for (const router of [...ROUTERS].reverse()) {
    const found = router.find(
      sandbox,
      routes.filter((route) => route.router === router.name),
      name,
    );
    if (found) return found;
  }
  return undefined;
}

/** The ngRoute route with exactly this pattern, even if an earlier route would match the same URL. */
export function routeNamed(sandbox: SandboxInjector, name: string): Unit | undefined {
  const route = sandbox
    .once(allRoutes)
    .find((one) => one.name === name && one.definition.regexp && !one.definition.redirectTo);
  return route && { kind: 'page', name, route };
}

/** The services, filters, controllers and directives of this name. */
export function registeredUnits(written: string, names: NameLookup): Unit[] {
  const { name, alias } = parseControllerName(written);
  const directive = toCamel(written);
  const units: (Unit | false)[] = [
    names.has(written) && { kind: 'service', name: written },
    names.has(injectorName('filter', written)) && { kind: 'filter', name: written },
    names.hasController(name) && { kind: 'controller', name, alias },
    names.has(injectorName('directive', directive)) && { kind: 'directive', name: directive },
  ];
  return units.filter((unit): unit is Unit => !!unit);
}

const isOfKind = (unit: Unit, kind: Kind | undefined): boolean =>
  kind === undefined || unit.kind === (kind === 'component' ? 'directive' : kind);

/**
 * Finds every service, filter, controller, directive and route with this name. Call this before the spec's
 * injector is made: the search may create another injector, and ui-router uses whichever was made last.
 */
export function unitsInSandbox(
  sandbox: SandboxInjector,
  name: string,
  kind: Kind | undefined,
): Unit[] {
  const { catalogue } = sandbox;
  const units = registeredUnits(name, {
    has: (injectable) => sandbox.has(injectable),
    hasController: (controller) => catalogue.controllers.has(controller),
  });
  if (kind !== undefined && kind !== 'page') return units;
  const isLast = !units.some((unit) => isOfKind(unit, kind));
  const route =
    routeIn(sandbox, name) ?? (isLast ? routeIn(sandbox.once(startedApp), name) : undefined);
  return route ? [...units, { kind: 'page', name, route }] : units;
}

/** Returns the only entry of `units` that matches `kind`. Throws if there are several, or none. */
export function chooseUnit(
  sandbox: SandboxInjector,
  units: Unit[],
  name: string,
  kind: Kind | undefined,
): Unit {
  const [unit, ...others] = units.filter((one) => isOfKind(one, kind));
  if (unit && others.length === 0) return unit;
  const kinds = units.map((one) =>
    registrationIn(sandbox.modules, injectorName('directive', one.name))?.recipe === 'component' &&
    one.kind === 'directive'
      ? 'component'
      : one.kind,
  );
  if (kinds.length > 0) {
    const problem = unit
      ? `"${name}" is a ${kinds.join(' and a ')}. Say which:`
      : `"${name}" is no ${kind}, but a ${kinds.join(' and a ')}:`;
    throw moxError(CALL, problem, `  mox.subject(${quoted(name)}, { kind: '${kinds[0]}' })`);
  }
  const routes = sandbox
    .once(configuredRoutes)
    .filter(isDefinedByApp)
    .map((route) => route.name);
  const fallback = name.startsWith('/')
    ? ROUTERS.map((router) => router.nameAt?.(sandbox, name)).find(Boolean)
    : undefined;
  const names =
    kind === 'page' || name.startsWith('/')
      ? routes
      : [...(Object.values(knownNames(sandbox.modules)).flat() as string[]), ...routes];
  const hasApp = sandbox.modules.some((module) => !BASE_MODULES.includes(module.name));
  throw moxError(
    CALL,
    `no loaded module has a ${kind ?? 'service, filter, controller, directive, component or page'} "${name}".${hasApp ? suggest(name, names, 'Loaded names') : ''}`,
    hasApp
      ? fallback && `The app redirects a URL that matches nothing to the state "${fallback}".`
      : "No module is loaded. Start with mox.module('app'), or call mox.configure({ modules: ['app'] }) once.",
  );
}
