import type { IPromise } from 'angular';
import isEqual from 'lodash-es/isEqual';
import { serverFor } from '../backend/Server';
import { copyData } from '../core/copyData';
import { moxError, requireFunction, requireName } from '../core/errors';
import { getOrCreate, type Callable } from '../core/objects';
import { show } from '../core/show';
import type { Injector } from '../core/types';

export interface AnswerBuilder {
  /** Limits the answer to calls with these arguments, compared by deep equality. */
  withArgs(...args: unknown[]): AnswerBuilder;
  /** Answers with this value. Each call gets its own copy. */
  respond(value?: unknown): void;
  /** Fetches this URL with GET, and answers with the response's body. */
  respondWithResource(url: string): void;
  respondWithPromise(fn: (...args: never[]) => unknown): void;
  respondWithError(reason?: unknown): void;
}

/**
 * Starts defining what a mocked method returns. `whenGet('forecast')` defines `getForecast()`, and
 * `when('save')` defines `save()`.
 */
export type When = (name: string) => AnswerBuilder;
export type DefineFixture = (name: string, define: (whenGet: When, when: When) => unknown) => void;

export interface FixtureAnswer {
  method: string;
  /** The arguments to match. Without them, any call matches. */
  args?: unknown[];
  give(self: unknown, args: unknown[]): IPromise<unknown>;
}

/** One service's fixtures. Maps each fixture's name to its answers, in the order in which they were defined. */
export type ServiceFixtures = Map<string, FixtureAnswer[]>;

export const describeCall = (method: string, args?: unknown[]): string =>
  `${method}(${args?.map(show).join(', ') ?? '…'})`;

function createBuilder(
  call: string,
  injector: Injector,
  add: (args: unknown[] | undefined, give: FixtureAnswer['give']) => void,
  args?: unknown[],
): AnswerBuilder {
  const $q = injector.get('$q');
  return {
    withArgs: (...wanted) => createBuilder(call, injector, add, copyData(wanted)),
    respond: (value) => add(args, () => $q.when(copyData(value))),
    respondWithError: (reason) => add(args, () => $q.reject(copyData(reason))),
    respondWithResource(url) {
      requireName(call, url, 'a URL');
      add(args, () => {
        serverFor(injector.get('$httpBackend')).passThrough(url);
        return injector
          .get('$http')
          .get(url)
          .then(({ data }) => data);
      });
    },
    respondWithPromise(fn) {
      requireFunction(call, fn, 'a function that returns a promise');
      add(args, (self, given) => {
        try {
          return $q.when((fn as Callable).apply(self, given));
        } catch (error) {
          return $q.reject(error);
        }
      });
    },
  };
}

/** Calls the user's `define` function, and returns the existing fixtures together with the new ones. */
export function defineFixtures(
  injector: Injector,
  service: string,
  existing: ServiceFixtures | undefined,
  define: (fixture: DefineFixture) => unknown,
): ServiceFixtures {
  const call = `$zelda.mock('${service}')`;
  // The fixtures are copied, so that the existing ones stay unchanged if `define` throws.
  const fixtures: ServiceFixtures = new Map(
    [...(existing ?? [])].map(([name, answers]) => [name, [...answers]]),
  );
  const unanswered = new Set<{ fixture: string; method: string }>();

  define((fixture, defineAnswers) => {
    const answers = getOrCreate(fixtures, requireName(call, fixture, "a fixture's name"), () => []);
    requireFunction(call, defineAnswers, `a function that defines the fixture "${fixture}"`);
    const when: When = (method) => {
      const started = { fixture, method: requireName(call, method, "a method's name") };
      unanswered.add(started);
      return createBuilder(call, injector, (args, give) => {
        if (answers.some((other) => other.method === method && isEqual(other.args, args))) {
          throw moxError(
            call,
            `the fixture "${fixture}" already has an answer for ${describeCall(method, args)}.`,
          );
        }
        unanswered.delete(started);
        answers.push({ method, args, give });
      });
    };
    const whenGet: When = (name) =>
      when(`get${requireName(call, name).replace(/^./u, (first) => first.toUpperCase())}`);
    defineAnswers(whenGet, when);
  });

  for (const { fixture, method } of unanswered) {
    throw moxError(
      call,
      `${method} has no answer in the fixture "${fixture}". End it with respond(value).`,
    );
  }
  return fixtures;
}
