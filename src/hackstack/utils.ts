import type { IPromise } from 'angular';
import {
  errorByCode,
  KNOWN_ERRORS,
  toError,
  type ErrorChance,
  type Reply,
} from '../backend/errorCodes';
import { errorAt, type ErrorTrigger } from '../backend/Faults';
import { moxError, requireFunction, requireName, suggest, wrongArgument } from '../core/errors';
import { isRecord, type Bag } from '../core/objects';
import { chance, intBetween, pick } from '../core/random';
import { EndpointSettings, TRIGGER_METHODS, type SharedContext } from './Endpoint';
import { checkOptions, type HackstackOptions } from './options';

/** Helpers that control the simulated errors and delays of all hackstack endpoints. */
export interface HackstackUtils {
  /**
   * Makes an endpoint call fail with status `code` whenever `test` returns a truthy value. `test` receives
   * the response that the call would otherwise get, and the call's id or data. `method`, such as `'get'`,
   * limits which calls are tested. Returns a function that removes this trigger.
   */
  addErrorTrigger<Data = Bag>(
    test: (response: Reply<Data>, requestData: unknown) => unknown,
    code: number,
    method?: string,
  ): () => void;
  /**
   * Makes calls of `hackstack` endpoints, and requests to `Facade` or `fake` routes, fail with this status
   * code. A trigger that fires, or an endpoint's own `forceError`, takes priority. Pass `null` to stop.
   */
  forceError(code: number | null): void;
  disableRandomErrors(isDisabled?: boolean): void;
  /** Returns the error set by `forceError`, if any. Otherwise it returns a random error or `null`. */
  produceError(errors?: readonly ErrorChance[]): Reply | null;
  /**
   * Tests `data` with the triggers that `addErrorTrigger` has added for `method`, and returns the error of
   * the first that fires. If none fires, it works like `produceError(errors)`.
   */
  produceError(data: unknown, method: string, errors?: readonly ErrorChance[]): Reply | null;
  /** Picks one of the errors at random, and never returns `null`. */
  randomError(errors?: readonly ErrorChance[]): Reply;
  getErrorByCode(code: number): Reply;
  /** Returns a random integer from `min` up to, but not including, `max`. */
  randomInt(min?: number, max?: number): number;
  setOptions(options: HackstackOptions): void;
  waitForTime(): IPromise<void>;
}

const call = (name: string): string => `hackstack.utils.${name}`;

const TRIGGERABLE_METHODS = ['all', ...new Set(Object.values(TRIGGER_METHODS).flat())];

function checkErrors(name: string, errors: unknown): readonly ErrorChance[] {
  const isEntry = (entry: unknown): boolean => isRecord(entry) && typeof entry.status === 'number';
  if (Array.isArray(errors) && errors.every(isEntry)) return errors as ErrorChance[];
  throw wrongArgument(call(name), 'an array of { status, statusText, distribution }', errors);
}

export function createUtils(shared: SharedContext): HackstackUtils {
  const { faults } = shared.server;
  return {
    addErrorTrigger(test, code, givenMethod = 'all') {
      const name = call('addErrorTrigger');
      requireFunction(name, test);
      const error = errorByCode(name, code);
      const method = requireName(name, givenMethod, 'a method').toLowerCase();
      if (!TRIGGERABLE_METHODS.includes(method)) {
        throw moxError(
          name,
          `no call has the method "${givenMethod}".${suggest(method, TRIGGERABLE_METHODS, 'Methods')}`,
        );
      }
      const trigger = { test, error, method } as ErrorTrigger;
      faults.triggers.add(trigger);
      return () => void faults.triggers.delete(trigger);
    },
    forceError: (code) => faults.force(call('forceError'), code),
    disableRandomErrors: (isDisabled = true) => faults.switchRandomErrors(!isDisabled),
    produceError(data?: unknown, method?: unknown, errors?: unknown) {
      const isList = method === undefined && Array.isArray(data);
      const given = isList ? data : errors;
      const list =
        given === undefined || given === null ? undefined : checkErrors('produceError', given);
      const endpointCall = { methods: [String(method ?? '').toLowerCase()], requestData: data };
      const isAttempt = !isList && (data !== undefined || method !== undefined);
      return (
        (isAttempt ? faults.triggered(endpointCall, () => data as Reply) : null) ??
        faults.forcedOrRandom(list)
      );
    },
    randomError(errors = KNOWN_ERRORS) {
      if (checkErrors('randomError', errors).length === 0) {
        throw moxError(call('randomError'), 'there is no error to pick from.');
      }
      const total = errors.reduce((sum, { distribution = 0 }) => sum + distribution, 0);
      return errorAt(errors, chance()() * total) ?? toError(pick(chance(), errors));
    },
    getErrorByCode: (code) => errorByCode(call('getErrorByCode'), code),
    randomInt(min = 0, max = min + 100) {
      if (!Number.isInteger(min) || !Number.isInteger(max) || min > max) {
        throw wrongArgument(call('randomInt'), 'two whole numbers, the lower first', [min, max]);
      }
      return intBetween(chance(), min, Math.max(min, max - 1));
    },
    setOptions: (options) =>
      void Object.assign(shared.options, checkOptions(call('setOptions'), options)),
    waitForTime: () => new EndpointSettings(shared).wait(),
  };
}
