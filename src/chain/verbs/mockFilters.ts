import { requireName } from '../../core/errors';
import { isRecord } from '../../core/objects';
import type { Build } from '../../app/injector/Build';
import { requireSome, type Step } from '../Step';
import { applyResults } from '../../mocks/applyResults';
import { save } from '../../mocks/factories';
import { createSpy, setDefault } from '../../mocks/spies';
import type { Plan } from '../Plan';
import { injectorName } from '../../app/injectorNames';

/** A filter's name, or an object that maps filter names to a return value or a fake implementation. */
export type FilterToMock = string | Record<string, unknown>;

const CALL = 'mox.mockFilters';
const EXPECTED = 'the name of a filter, or { name: result }';

const passOn = (input: unknown): unknown => input;

const parse = (filter: unknown): [string, unknown][] =>
  isRecord(filter) ? Object.entries(filter) : [[requireName(CALL, filter, EXPECTED), passOn]];

export function mockFilters(...filters: (FilterToMock | readonly FilterToMock[])[]): Step {
  const entries = requireSome(CALL, filters.flat().flatMap(parse), EXPECTED);
  return { addTo: (plan) => entries.forEach(([name, result]) => plan.filters.set(name, result)) };
}

export function applyFilters(plan: Plan, build: Build): void {
  for (const [written, result] of plan.filters) {
    const isSuffixed = written.endsWith('Filter') && build.isService(written);
    const name =
      isSuffixed && !build.isService(injectorName('filter', written))
        ? written
        : injectorName('filter', written);
    if (!build.isService(name)) build.refuseTypo(CALL, 'filters', written);
    const spy = save(build.$provide, name, createSpy(name));
    build.replace(name, () => spy);
    if (result === passOn) setDefault(spy, passOn);
    else applyResults(spy, name, result);
  }
}
