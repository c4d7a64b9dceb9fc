import { isFunction } from '../core/objects';
import type { Injector } from '../core/types';
import { state } from '../runner/specState';
import { interceptBuilds } from './app/interceptBuilds';
import { interceptInjector } from './app/interceptInjector';
import { modulesOfInjector } from './app/loadedNames';
import { moduleGraph } from './app/modules';
import { Build } from './Build';
import { registry } from './mocks/registry';
import { injectedFunctions } from './mocks/spyOnService';
import type { Plan } from './Plan';
import { applyBackend } from './verbs/backend';
import { applyDisabledDirectives } from './verbs/disableDirectives';
import { applyFixture } from './verbs/fixture';
import { applyConstants } from './verbs/mockConstants';
import { applyControllers } from './verbs/mockControllers';
import { applyDirectives } from './verbs/mockDirectives';
import { applyServices } from './verbs/mockServices';
import { applyTemplates } from './verbs/mockTemplates';
import { placeModules } from './verbs/module';
import { applySeed } from './verbs/seed';
import { applyAllResults } from './verbs/setupResults';

function beforeConfigBlocks(plan: Plan, build: Build): void {
  applyConstants(plan, build);
}

function afterConfigBlocks(plan: Plan, build: Build): void {
  applyServices(plan, build);
  applyDirectives(plan, build);
  applyDisabledDirectives(plan, build);
  applyControllers(plan, build);
}

function beforeRunBlocks(plan: Plan, build: Build, injector: Injector): void {
  state.injector = build.injector = injector;
  modulesOfInjector.set(injector, build.modules);
  interceptBuilds(injector, (name, buildReal) => {
    const builder = build.builders.get(name);
    const instance = builder ? builder(buildReal) : buildReal();
    if (isFunction(instance)) injectedFunctions.add(instance);
    return instance;
  });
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
  interceptInjector((listed, create) => {
    const modules = placeModules(plan, listed);
    const graph = moduleGraph(modules);
    let build: Build;

    // A config function's result is a run block: this one comes before all of the app's.
    const first = (providers: Injector): unknown => {
      build = new Build(providers, graph);
      beforeConfigBlocks(plan, build);
      return [
        '$injector',
        (injector: Injector) => {
          // Here rather than in a last config block, where AngularJS would bury an error in its own.
          afterConfigBlocks(plan, build);
          beforeRunBlocks(plan, build, injector);
        },
      ];
    };
    modules.splice(modules.indexOf('ngMock') + 1, 0, ['$injector', first]);

    const injector = create(modules);
    afterRunBlocks(plan, injector);
    return injector;
  });
}
