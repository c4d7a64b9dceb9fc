import type { Build } from '../../app/injector/Build';
import { nameList, type Names, type Step } from '../Step';
import type { Plan } from '../Plan';
import { injectorName, withoutDirectiveSuffix } from '../../app/injectorNames';

const CALL = 'mox.disableDirectives';

export function disableDirectives(...names: Names): Step {
  const list = nameList(CALL, names, 'the name of a directive');
  return { addTo: (plan) => list.forEach((name) => plan.disabledDirectives.add(name)) };
}

export function applyDisabledDirectives(plan: Plan, build: Build): void {
  for (const written of plan.disabledDirectives) {
    const name = build.findDirective(written);
    if (name) build.replace(injectorName('directive', name), () => []);
    else build.refuseTypo(CALL, 'directives', withoutDirectiveSuffix(written));
  }
}
