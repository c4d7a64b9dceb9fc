import type { Build } from '../../app/injector/Build';
import { ROUTERS } from '../../app/libraries/routers';
import type { Step } from '../Step';

export function mockRouting(): Step {
  return { addTo: (plan) => (plan.mocksRouting = true) };
}

export function applyRouting(build: Build): void {
  for (const router of ROUTERS) router.stop(build);
}
