import { moxError, requireName } from '../../core/errors';
import type { Injector } from '../../core/types';
import type { Zelda } from '../../zelda/createZelda';
import type { Step } from '../Step';

const CALL = 'mox.fixture';

export function fixture(name: string): Step {
  requireName(CALL, name, "a fixture's name");
  return {
    addTo(plan) {
      plan.fixture = name;
      plan.modules.set(CALL, ['zelda']);
    },
    applyTo: (injector) => applyFixture(name, injector),
  };
}

export function applyFixture(name: string, injector: Injector): void {
  if (!injector.has('$zelda')) {
    throw moxError(CALL, "the injector has been built without 'zelda'. Move this before run().");
  }
  injector.get<Zelda>('$zelda').setActiveFixture(name);
}
