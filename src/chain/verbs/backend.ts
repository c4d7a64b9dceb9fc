import { requireFunction } from '../../core/errors';
import type { Injector } from '../../core/types';
import { start } from '../../facade/lifeCycle';
import type { Step } from '../Step';
import { verifyExpectationsAtEnd } from '../../async/verifyExpectations';

const CALL = 'mox.backend';

export function backend(define?: () => unknown): Step {
  if (define !== undefined) requireFunction(CALL, define, 'a function that adds to Facade');
  const extras = define ? [define] : [];
  return {
    addTo: (plan) => (plan.backend = [...(plan.backend ?? []), ...extras]),
    applyTo: (injector) => applyBackend(extras, injector),
  };
}

export function applyBackend(extras: (() => unknown)[], injector: Injector): void {
  const $httpBackend = start(CALL, injector.get('$httpBackend'), extras);
  verifyExpectationsAtEnd(CALL, $httpBackend);
}
