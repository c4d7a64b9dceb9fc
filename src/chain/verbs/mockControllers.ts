import type { IControllerProvider } from 'angular';
import { registrationIn } from '../../app/modules/moduleIndex';
import type { Build } from '../../app/injector/Build';
import { nameList, type Names, type Step } from '../Step';
import type { Plan } from '../Plan';

const CALL = 'mox.mockControllers';

export function mockControllers(...names: Names): Step {
  const list = nameList(CALL, names, 'the name of a controller');
  return { addTo: (plan) => list.forEach((name) => plan.controllers.add(name)) };
}

export function applyControllers(plan: Plan, build: Build): void {
  for (const name of plan.controllers) {
    if (!registrationIn(build.modules, name, 'controllers')) {
      build.refuseTypo(CALL, 'controllers', name);
    }
    build.providers.get<IControllerProvider>('$controllerProvider').register(name, function () {});
  }
}
