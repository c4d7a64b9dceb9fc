import type { IDirective } from 'angular';
import { moxError, nearMiss, requireName } from '../../core/errors';
import { isRecord, type Bag } from '../../core/objects';
import type { Build } from '../../app/injector/Build';
import type { SandboxInjector } from '../../app/sandbox/SandboxInjector';
import { requireSome, type Step } from '../Step';
import { KEPT, shallowDirective } from '../../mocks/shallowDirective';
import { uncounted } from '../../runner/coverage/uncounted';
import type { Plan } from '../Plan';
import { injectorName } from '../../app/injectorNames';

/** A directive's name, plus any definition properties for the mock, as in `{ name: 'userCard', template: '…' }`. */
export type DirectiveMock = IDirective & { name: string };
export type DirectiveToMock = string | DirectiveMock;

const CALL = 'mox.mockDirectives';
const EXPECTED = 'the name of a directive, or an object with a name';
const PARTS = ['template', 'templateUrl', 'link', 'compile', 'controller', 'require', 'transclude'];

function parse(directive: unknown): [string, Bag] {
  const given = isRecord(directive) ? directive : { name: directive };
  for (const key of Object.keys(given)) {
    const isKnown = [...PARTS, ...KEPT].includes(key);
    const meant = isKnown ? undefined : nearMiss(key, PARTS);
    if (meant) throw moxError(CALL, `a directive has no "${key}". Did you mean "${meant}"?`);
  }
  return [requireName(CALL, given.name, EXPECTED), given];
}

export function mockDirectives(
  ...directives: (DirectiveToMock | readonly DirectiveToMock[])[]
): Step {
  const entries = requireSome(CALL, directives.flat(), EXPECTED).map(parse);
  return { addTo: (plan) => entries.forEach(([name, given]) => plan.directives.set(name, given)) };
}

export function applyDirectives(plan: Plan, build: Build, sandbox?: SandboxInjector): void {
  for (const [written, given] of plan.directives) {
    const name = build.findDirective(written);
    if (!name) throw build.unknownName(CALL, 'directives', written);
    build.replace(injectorName('directive', name), (buildReal) => {
      // If there is a sandbox injector, the real definition is taken from it. That avoids running the
      // directive's factory in the spec's injector.
      const real =
        sandbox?.directives(injectorName('directive', name))[0] ??
        (uncounted(buildReal) as IDirective[])[0];
      return real ? [shallowDirective(real, given)] : [];
    });
  }
}
