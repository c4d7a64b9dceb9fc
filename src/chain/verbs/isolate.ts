import { moxError, suggest } from '../../core/errors';
import { knownNames } from '../../app/knownNames';
import type { Aside } from '../../app/aside/Aside';
import type { Build } from '../../app/Build';
import { nameList, type Names, type Step } from '../Step';
import { Isolation } from '../../isolation/Isolation';
import { registry } from '../../mocks/registry';
import type { Plan } from '../Plan';

export function isolate(...names: Names): Step {
  const list = nameList('mox.isolate', names, 'the name of the subject');
  return {
    addTo(plan) {
      for (const name of list) plan.subjects.add(name);
      plan.skipsAllRunBlocks = plan.mocksRouting = true;
    },
  };
}

export function keep(...names: Names): Step {
  const list = nameList('mox.keep', names, 'the name of a service or directive');
  return { addTo: (plan) => list.forEach((name) => plan.kept.add(name)) };
}

/** The injector's names for all that goes by `name`: a service, a filter and a directive may share it. */
function injectablesNamed(call: string, name: string, build: Build): string[] {
  const found = [name, `${name}Filter`].filter((one) => build.providers.has(one));
  // Asking the injector for a directive would have it register all of them.
  const isDirective = build.aside?.catalogue.hasDirective(`${name}Directive`);
  if (
    isDirective ||
    (found.length === 0 && !isController(name, build) && build.findDirective(name))
  ) {
    found.push(`${name}Directive`);
  }
  if (found.length > 0 || isController(name, build)) return found;
  const choices = suggest(
    name,
    Object.values(knownNames(build.modules)).flat() as string[],
    'Loaded names',
  );
  throw moxError(
    call,
    `no loaded module has a service, controller, filter, directive or component "${name}".${choices}`,
  );
}

const isController = (name: string, { aside, providers }: Build): boolean =>
  !!aside?.catalogue.controllers.has(name) ||
  !!providers.get<{ has?(name: string): boolean }>('$controllerProvider').has?.(name);

export function applyIsolation(
  plan: Plan,
  build: Build,
  aside: Aside,
  providedBySpec: ReadonlySet<string>,
): void {
  const isolation = new Isolation(build, aside, providedBySpec);
  const named = [
    ...[...plan.subjects].map((name) => ['mox.isolate', name] as const),
    ...[...plan.kept].map((name) => ['mox.keep', name] as const),
  ];
  const dependencies = named.flatMap(([call, name]) => {
    const injectables = injectablesNamed(call, name, build);
    for (const injectable of injectables) isolation.real.add(injectable);
    return [
      ...injectables.flatMap((one) => aside.dependenciesOf(one)),
      ...aside.controllerDependencies(name),
    ];
  });
  for (const name of dependencies) isolation.mock(name);
  build.fallback = (name, buildReal) => isolation.provide(name, buildReal);
  registry().mockOnDemand = (name) => isolation.mock(name);
}
