import type { Build } from '../../app/injector/Build';
import { stopNgRoute } from '../../app/libraries/ngRoute/navigation';
import { stopUiRouter } from '../../app/libraries/uiRouter/navigation';
import type { Step } from '../Step';

export function mockRouting(): Step {
  return { addTo: (plan) => (plan.mocksRouting = true) };
}

export function applyRouting(build: Build): void {
  stopNgRoute(build);
  stopUiRouter(build);
}
