import { codeThatRan, runBlocksThatRan } from '../../diagnosis/codeThatRan';
import { startLog } from '../../diagnosis/noteRuns';
import { endWithSpec } from '../../isolation/endWithSpec';
import { ISOLATE } from '../../isolation/policy';
import type { Preparation } from '../../isolation/prepareIsolation';
import { moxError, suggest } from '../../core/errors';
import { knownNames } from '../../app/modules/moduleIndex';
import type { SandboxInjector } from '../../app/sandbox/SandboxInjector';
import type { Build } from '../../app/injector/Build';
import { nameList, type Names, type Step } from '../Step';
import { Isolation } from '../../isolation/Isolation';
import type { Plan } from '../Plan';
import { injectorName } from '../../app/injectorNames';
import { setCurrentIsolation } from '../../isolation/currentIsolation';

export function isolate(...names: Names): Step {
  const list = nameList('mox.isolate', names, 'the name of the subject');
  return {
    addTo(plan) {
      for (const name of list) plan.subjects.add(name);
      plan.policy ??= ISOLATE;
      plan.skipsAllRunBlocks = plan.mocksRouting = true;
    },
  };
}

export function keep(...names: Names): Step {
  const list = nameList('mox.keep', names, 'the name of a service or directive');
  return { addTo: (plan) => list.forEach((name) => plan.kept.add(name)) };
}

/**
 * Returns the names under which the injector knows `name`: for `date`, any of `date`, `dateFilter` and
 * `dateDirective`. Throws if there are none, unless `name` is a controller or is in `modules`.
 */
function injectablesNamed(
  call: string,
  name: string,
  build: Build,
  sandbox: SandboxInjector,
  modules: string[] = [],
): string[] {
  const found = [name, injectorName('filter', name), injectorName('directive', name)].filter(
    (one) => build.providers.has(one),
  );
  if (found.length > 0 || isController(name, build, sandbox) || modules.includes(name))
    return found;
  const choices = suggest(
    name,
    [...(Object.values(knownNames(build.modules)).flat() as string[]), ...modules],
    'Loaded names',
  );
  throw moxError(
    call,
    `no loaded module has a service, controller, filter, directive or component "${name}".${choices}`,
  );
}

/**
 * Lists the modules that `keep(name)` keeps real, starting with the module `name`. If a listed module is a
 * library or registers nothing itself, the modules that it requires are listed too.
 */
function modulesMeantBy(name: string, sandbox: SandboxInjector): string[] {
  const library = sandbox.libraries.get(name);
  const module = sandbox.modules.find((one) => one.name === name);
  const isList = !!library || ![...sandbox.catalogue.modules.values()].includes(name);
  return [
    name,
    ...(module && isList ? module.requires : []).flatMap((one) => modulesMeantBy(one, sandbox)),
  ];
}

function registeredBy(module: string, sandbox: SandboxInjector): string[] {
  const meant = new Set(modulesMeantBy(module, sandbox));
  return [...sandbox.catalogue.modules].flatMap(([name, home]) => (meant.has(home) ? name : []));
}

const isController = (name: string, { providers }: Build, sandbox: SandboxInjector): boolean =>
  sandbox.catalogue.controllers.has(name) ||
  !!providers.get<{ has?(name: string): boolean }>('$controllerProvider').has?.(name);

/**
 * Decides what stays real. Call it before applying `mockServices` and the like, and call
 * `Isolation.mockDependencies` after them.
 */
export function startIsolation(plan: Plan, build: Build, prepared: Preparation): Isolation {
  const { policy, sandbox } = prepared;
  const { unit } = plan;
  const { call, buildsSubject: explainsEachFailure } = policy;
  const log = startLog(build, sandbox, { call, explainsEachFailure, name: unit?.name });
  const { injectables = [], functions = [], locals = [] } = unit?.parts(build) ?? {};
  const isolation = new Isolation(build, prepared, log, locals);
  if (policy.buildsSubject) endWithSpec(() => [...codeThatRan(log), ...runBlocksThatRan(log)]);
  const code = isolation.realCode;
  code.push(...functions);
  const keepReal = (names: string[], controller?: string): void => {
    for (const name of names) isolation.real.add(name);
    code.push(
      ...names.flatMap((name) => sandbox.injectablesOf(name)),
      sandbox.controllerOf(controller),
    );
  };

  keepReal(injectables);
  for (const name of plan.subjects)
    keepReal(injectablesNamed('mox.isolate', name, build, sandbox), name);
  for (const name of [...isolation.real, ...plan.subjects]) log.subjects.add(name);
  for (const name of plan.kept) {
    const named = injectablesNamed(
      'mox.keep',
      name,
      build,
      sandbox,
      sandbox.modules.map((module) => module.name),
    );
    const isModule = named.length === 0 && !isController(name, build, sandbox);
    const found = isModule ? registeredBy(name, sandbox) : named;
    // Under `mox.subject`, keeping one of a library's services keeps the whole library, so that the spec needn't
    // list that service's dependencies. Under `mox.isolate`, a whole library is kept only if the spec names its
    // module.
    const libraries =
      policy.buildsSubject || isModule ? found.flatMap((one) => sandbox.libraryOf(one) ?? []) : [];
    for (const library of libraries) isolation.keptLibraries.add(library);
    if (libraries.length === 0) keepReal(found, name);
    else for (const one of found) isolation.real.add(one);
  }

  return setCurrentIsolation(isolation);
}
