import { dependenciesOf } from '../../app/dependenciesOf';
import { DeferredRouter } from '../../app/libraries/DeferredRouter';
import { membersOf } from '../../app/members';
import { fetchedBy } from '../../app/mentions';
import { hasMembers } from '../../core/objects';
import { startNotes } from '../../diagnosis/noteRuns';
import { serveCachedTemplates } from '../../isolation/templateRequest';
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
  const found = [name, `${name}Filter`, `${name}Directive`].filter((one) =>
    build.providers.has(one),
  );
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

export const isIsolating = (plan: Plan): boolean => plan.subjects.size > 0 || !!plan.unit;

/** Before the app's modules are loaded. */
export function prepareIsolation(plan: Plan, build: Build, aside: Aside): void {
  if (plan.unit) serveCachedTemplates(build.providers);
  if (plan.unit && aside.has('$state')) build.router = new DeferredRouter(build.providers, aside);
  for (const name of aside.catalogue.altered) build.keepOriginal(name);
}

export function applyIsolation(plan: Plan, build: Build, aside: Aside): void {
  const { unit } = plan;
  const notes = startNotes(build, aside, unit?.name);
  const isolation = new Isolation(build, aside, notes);
  const { injectables = [], functions = [], locals = [] } = unit?.parts(build) ?? {};
  const code = [...functions];
  const keepReal = (names: string[], controller?: string): void => {
    for (const name of names) isolation.real.add(name);
    code.push(
      ...names.flatMap((name) => aside.injectablesOf(name)),
      aside.controllerOf(controller),
    );
  };

  keepReal(injectables);
  for (const name of plan.subjects) keepReal(injectablesNamed('mox.isolate', name, build), name);
  for (const name of [...isolation.real, ...plan.subjects]) notes.subjects.add(name);
  for (const name of plan.kept) {
    const found = injectablesNamed('mox.keep', name, build);
    // A library's parts lean on each other, in ways that no spec should have to know.
    const libraries = unit ? found.flatMap((one) => aside.libraryOf(one) ?? []) : [];
    for (const library of libraries) isolation.keptLibraries.add(library);
    if (libraries.length === 0) keepReal(found, name);
    else for (const one of found) isolation.real.add(one);
  }

  for (const name of code.flatMap(dependenciesOf)) if (!locals.includes(name)) isolation.mock(name);
  for (const name of code.flatMap(fetchedBy)) {
    const isLibrarys = name.startsWith('$') || aside.libraryOf(name);
    if ((unit || isLibrarys) && aside.catalogue.services.has(name)) isolation.mock(name);
  }
  build.fallback = (name, buildReal) => isolation.provide(name, buildReal);
  Object.assign(registry(), {
    mockOnDemand: (name: string) => isolation.mock(name, true),
    beforeInject(name: string) {
      isolation.beforeInject(name);
      build.router?.addStates();
    },
    codeAround: (name: string) => {
      const real = aside.catalogue.services.has(name) && aside.learn(name).real;
      const methods = hasMembers(real) ? membersOf(real).map(({ value }) => value) : [];
      return [...code, ...aside.makersOf(name), ...methods];
    },
  });
  unit?.addMocks(build);
}
