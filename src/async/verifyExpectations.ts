import type { IHttpBackendService } from 'angular';
import attempt from 'lodash-es/attempt';
import isError from 'lodash-es/isError';
import { callSite } from '../core/callSite';
import { moxError } from '../core/errors';
import { messageOf } from '../core/show';
import { checkAtSpecEnd } from '../runner/specState';

/** Fails the spec at its end if `$httpBackend` still expects a request. */
export function verifyExpectationsAtEnd(
  call: string,
  $httpBackend: IHttpBackendService,
  fromCaller = callSite(),
): void {
  checkAtSpecEnd($httpBackend, () => {
    // The first check skips the digest, which could throw for unrelated reasons. If that check fails, it is
    // repeated with a digest.
    if (!isError(attempt(() => $httpBackend.verifyNoOutstandingExpectation(false)))) return;
    try {
      $httpBackend.verifyNoOutstandingExpectation();
    } catch (error) {
      // If the app decorates `$httpBackend`, its wrapper may lack this ngMock method, so nothing can be
      // verified.
      if (!$httpBackend.verifyNoOutstandingExpectation) return;
      // An `inprog` error means that an earlier digest threw. That earlier error has already failed the spec, or
      // was expected by the spec.
      if (messageOf(error).includes('$rootScope:inprog')) return;
      if (!messageOf(error).startsWith('Unsatisfied requests')) throw error;
      // Clear the unmet expectation. Otherwise it would also fail the next spec, if the specs share an injector.
      $httpBackend.resetExpectations();
      throw fromCaller(
        moxError(call, 'the spec ended, but an expected request was never made.', messageOf(error)),
      );
    }
  });
}
