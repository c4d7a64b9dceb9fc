import type { Headers } from '../backend/http';
import { tapOf, type TappedRequest } from '../backend/tap';
import { moxError } from '../core/errors';
import { show } from '../core/show';
import { runner } from '../runner/runner';
import { requireInjector } from '../runner/specInjector';
import {
  describeActual,
  describeExpected,
  hasExpectedBody,
  hasExpectedHeaders,
  hasExpectedUrl,
  type ExpectedRequest,
} from './expectedRequest';
import {
  describeOutcome,
  isExpectedResult,
  isNativePromise,
  promiseOf,
  watchOutcome,
  type Outcome,
} from '../async/outcome';
import { PendingWork } from '../async/PendingWork';
import { Settling } from '../async/Settling';

export interface RequestScenario {
  act?: () => unknown;
  request: ExpectedRequest;
  status: number;
  body: unknown;
  result?: { expected: unknown };
}

const CALL = 'requestTest';

/**
 * Calls the function under test and answers its request. Throws if the request or the result differs from
 * `scenario`.
 */
export function runRequestTest(
  scenario: RequestScenario,
  wanted: Outcome['state'],
): void | Promise<void> {
  const { act, request } = scenario;
  if (!act) throw moxError(CALL, 'there is nothing to call. Add whenMethod(fn, ...args).');
  if (request.url === undefined && Object.keys(request.params ?? {}).length === 0) {
    const hint = 'Add expectGet(url), whenPath(url) or expectQueryParams(params).';
    throw moxError(
      CALL,
      'it was given no URL or parameters to expect, so any request would pass.',
      hint,
    );
  }

  const work = new PendingWork(CALL, requireInjector(CALL));
  const $httpBackend = work.injector.get('$httpBackend');
  const seen: TappedRequest[] = [];
  const note = (tapped: TappedRequest): void => {
    if (tapped.isFromLibrary) return;
    tapped.isErrorSuppressed = true;
    seen.push(tapped);
  };
  let answered: { data: unknown; headers: Headers } | undefined;

  // `$http` sends requests during a digest. This digest sends any earlier requests, so that they aren't
  // mistaken for the request under test.
  work.injector.get('$rootScope').$digest();
  tapOf($httpBackend)?.listeners.add(note);
  const urlMatcher = Object.assign((url: string) => hasExpectedUrl(request, url), {
    toString: () => describeExpected(request),
  });
  $httpBackend.expect(request.method, urlMatcher).respond((_method, _url, data, headers) => {
    answered = { data, headers: headers as Headers };
    return [scenario.status, scenario.body as string, {}, ''];
  });

  const wrongRequest = (): Error =>
    moxError(
      CALL,
      seen.length > 0 ? 'the request is not the expected one.' : 'no request was made.',
      `Expected: ${describeExpected(request)}`,
      `Actual:   ${seen.map((tapped) => describeActual(tapped, !!request.headers)).join('\n          ') || 'no request'}`,
    );
  const hasWrongRequest = (): boolean =>
    seen.some(({ refusal }) => refusal) ||
    (!!answered &&
      !(hasExpectedBody(request, answered.data) && hasExpectedHeaders(request, answered.headers)));

  const check = (returned: unknown, outcome?: Outcome): void => {
    if (!answered || hasWrongRequest()) throw wrongRequest();
    if (!outcome) {
      throw moxError(
        CALL,
        `the call must return a promise or a $resource result, but it returned ${show(returned)}.`,
      );
    }
    checkOutcome(scenario, outcome, wanted);
    work.finish();
    runner.countExpectation();
  };
  const cleanUp = (): void => {
    tapOf($httpBackend)?.listeners.delete(note);
    if (!answered) $httpBackend.resetExpectations();
  };

  let later: Promise<void> | undefined;
  try {
    const returned = act();
    const promise = promiseOf(returned);
    const outcome = promise && watchOutcome(promise);
    if (outcome && isNativePromise(promise)) {
      const settling = new Settling(CALL, work);
      later = settling
        .run(() => settling.untilSettled(outcome))
        .then(() => check(returned, outcome))
        .catch((error: unknown) => Promise.reject(work.fromCaller(error)))
        .finally(cleanUp);
      return later;
    }
    while (work.runRound());
    return check(returned, outcome);
  } finally {
    if (!later) cleanUp();
  }
}

function checkOutcome(
  { result }: RequestScenario,
  outcome: Outcome,
  wanted: Outcome['state'],
): void {
  if (outcome.state !== wanted) {
    const other = outcome.state === 'resolved' ? 'run()' : 'fail()';
    const hint = outcome.state === 'pending' ? undefined : `If that is right, end with ${other}.`;
    throw moxError(
      CALL,
      `expected the promise to be ${wanted}, but ${describeOutcome(outcome)}.`,
      hint,
    );
  }
  if (result && !isExpectedResult(runner.equals, outcome.value, result.expected)) {
    throw moxError(
      CALL,
      'the result is not the expected one.',
      `Expected: ${typeof result.expected === 'function' ? 'what the function accepts' : show(result.expected)}`,
      `Actual:   ${show(outcome.value)}`,
    );
  }
}
