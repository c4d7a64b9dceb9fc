import type { IHttpBackendService } from 'angular';
import { moxError } from '../core/errors';
import { messageOf } from '../core/show';
import { checkAtSpecEnd } from '../runner/specState';

/** Fails the spec at its end if `$httpBackend` still expects a request. */
export function verifyExpectationsAtEnd(call: string, $httpBackend: IHttpBackendService): void {
  checkAtSpecEnd($httpBackend, () => {
    try {
      $httpBackend.verifyNoOutstandingExpectation();
    } catch (error) {
      // A digest that threw has already failed the spec, or the spec expected it to.
      if (messageOf(error).includes('$rootScope:inprog')) return;
      if (!messageOf(error).startsWith('Unsatisfied requests')) throw error;
      // Under a shared injector it would fail the next spec too.
      $httpBackend.resetExpectations();
      throw moxError(
        call,
        'the spec ended, but an expected request was never made.',
        messageOf(error),
      );
    }
  });
}
