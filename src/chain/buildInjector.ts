import { hooksOf } from '../app/injector/InjectorHooks';
import { completeTestingModule } from '../app/libraries/ngUpgrade';
import { modulesOfInjector } from '../app/modules/moduleIndex';
import { isFunction } from '../core/objects';
import type { Injector } from '../core/types';
import { removeDialogsAtEnd, restoreDocumentAtEnd } from '../runner/cleanUp/restoreDocument';
import { counted } from '../runner/coverage/uncounted';
import { state } from '../runner/specState';
import { interceptInjector } from '../app/injector/interceptInjector';
import { isLargeApp, LazyLoader } from '../app/injector/LazyLoader';
import { moduleGraph } from '../app/modules/queues';
import { sandboxFor } from '../app/sandbox/sandboxFor';
import { Build } from '../app/injector/Build';
import { injectedFunctions } from '../app/members';
import { prepareIsolation, type Preparation } from '../isolation/prepareIsolation';
import { registry } from '../mocks/registry';
import { loadLooseTemplates, loadTemplatesFrom } from '../view/templateFiles';
import { applyConfiguration, librarySetting } from './configuration';
import type { Plan } from './Plan';
import { applyBackend } from './verbs/backend';
import { applyDisabledDirectives } from './verbs/disableDirectives';
import { applyFixture } from './verbs/fixture';
import { startIsolation } from './verbs/isolate';
import { applyConstants } from './verbs/mockConstants';
import { applyControllers } from './verbs/mockControllers';
import { applyDirectives } from './verbs/mockDirectives';
import { applyFilters } from './verbs/mockFilters';
import { applyRouting } from './verbs/mockRouting';
import { applyServices } from './verbs/mockServices';
import { applyTemplates } from './verbs/mockTemplates';
import { placeModules } from './verbs/module';
import { applySeed } from './verbs/seed';
import { applyAllResults } from './verbs/setupResults';
import { hideRunBlocks } from './verbs/skipRunBlocks';

/**
 * Sets up the mocks. It runs as the first run block, because in a config block AngularJS would wrap its
 * errors in a `$injector:modulerr`.
 */
function beforeRunBlocks(plan: Plan, build: Build, prepared?: Preparation): void {
  const { injector } = build;
  state.injector = injector;
  modulesOfInjector.set(injector, build.modules);
  completeTestingModule(build.modules, build.providers);
  const isolation = prepared && startIsolation(plan, build, prepared);
  hooksOf(injector).build = (name, buildReal) => {
    // moxkit pauses code coverage while it builds a service only to mock it. That service may inject real
    // services, so coverage is resumed here while each of those is built.
    const instance = counted(() =>
      build.provide(name, buildReal, isolation?.provide.bind(isolation, name)),
    );
    if (isFunction(instance)) injectedFunctions.add(instance);
    return instance;
  };

  if (plan.mocksRouting) applyRouting(build);
  applyServices(plan, build);
  applyFilters(plan, build);
  applyDirectives(plan, build, prepared?.sandbox);
  applyDisabledDirectives(plan, build);
  applyControllers(plan, build);
  isolation?.mockDependencies();
  if (isolation) plan.unit?.addMocks(build, isolation);

  plan.visit?.start(build);
  if (plan.templateRoot !== undefined) loadTemplatesFrom(plan.templateRoot, injector);
  if (plan.policy || plan.visit) loadLooseTemplates(injector);
  applyTemplates(plan.templates, injector);
  applyAllResults(plan.results);
  if (plan.backend) applyBackend(plan.backend, injector);
  if (plan.fixture) applyFixture(plan.fixture, injector);
}

function afterRunBlocks(plan: Plan, injector: Injector): void {
  applyTemplates(plan.templates, injector);
  registry().buildAll();
}

/** Builds the spec's injector as planned. */
export function buildInjector(plan: Plan): void {
  if (plan.seed !== undefined) applySeed(plan.seed);
  if (plan.policy?.buildsSubject || plan.visit) restoreDocumentAtEnd();
  else removeDialogsAtEnd();
  interceptInjector((listed, create) => {
    const modules = applyConfiguration(plan, placeModules(plan, listed));
    const graph = moduleGraph(modules);
    // The sandbox is made before the spec's injector, because some libraries, such as ui-router, use whichever
    // injector was made last.
    const sandbox = plan.policy ? sandboxFor(graph, plan.constants, librarySetting()) : undefined;
    if (sandbox) plan.unit?.find(sandbox);
    const { isStrictDi } = plan.visit?.prepare(graph) ?? {};

    // All specs share the module objects, so changes to a module are undone as soon as the injector has loaded
    // it.
    const restorers = [hideRunBlocks(plan, graph)];
    const restoreModules = (): void => restorers.splice(0).forEach((restore) => restore());

    const beforeConfigBlocks = (providers: Injector): unknown => {
      const loader =
        sandbox || isLargeApp(graph) ? new LazyLoader(providers, new Set(modules)) : undefined;
      if (loader) restorers.push(loader.takeOver(graph));
      applyConstants(plan, providers.get('$provide'));
      const prepared =
        plan.policy &&
        sandbox &&
        loader &&
        prepareIsolation(plan.policy, sandbox, providers, loader.specRegistrations);
      // If a module function returns a function, AngularJS runs the returned function as a run block.
      const runBlock = (injector: Injector): void => {
        restoreModules();
        loader?.endConfiguration(injector);
        beforeRunBlocks(plan, new Build(injector, providers, graph, prepared?.router), prepared);
      };
      return ['$injector', runBlock];
    };
    modules.splice(modules.indexOf('ngMock') + 1, 0, ['$injector', beforeConfigBlocks]);

    try {
      const injector = create(modules, isStrictDi);
      afterRunBlocks(plan, injector);
      return injector;
    } finally {
      restoreModules();
    }
  });
}
