import { host } from '../core/host';
import { chance } from '../core/random';
import { errorByCode, KNOWN_ERRORS, toError, type ErrorChance, type Reply } from './errorCodes';

export interface ErrorTrigger {
  /**
   * Which calls the trigger applies to: an HTTP method such as `get`, an endpoint function such as `getall`,
   * or `all`. The name is in lower case.
   */
  method: string;
  error: Reply;
  test(response: Reply, requestData: unknown): unknown;
}

/** What an `ErrorTrigger` needs to know about one call of a hackstack endpoint. */
export interface EndpointCall {
  /** The names for this call, such as `get` and `getall`. A trigger applies if its `method` is one of them. */
  methods: readonly string[];
  requestData: unknown;
}

let switchCount = 0;

/**
 * Picks an error, using each error's `distribution` as its chance in percent. `roll` is a random number from
 * 0 to 100. If the chances add up to 15, a `roll` of 15 or more returns null.
 */
export function errorAt(errors: readonly ErrorChance[], roll: number): Reply | null {
  let reached = 0;
  const hit = errors.find(({ distribution = 0 }) => roll < (reached += distribution));
  return hit ? toError(hit) : null;
}

/**
 * Decides which calls fail with a simulated error. Each hackstack endpoint has an instance, whose `parent`
 * holds the settings for all endpoints.
 */
export class Faults {
  readonly triggers = new Set<ErrorTrigger>();
  private forcedError: Reply | null = null;
  private randomSwitch = { isOn: undefined as boolean | undefined, switchedAt: 0 };

  constructor(private readonly parent?: Faults) {}

  force(call: string, code: unknown): void {
    this.forcedError = code === null ? null : errorByCode(call, code);
  }

  switchRandomErrors(isOn: boolean): void {
    this.randomSwitch = { isOn, switchedAt: ++switchCount };
  }

  forced(): Reply | null {
    return this.forcedError ? { ...this.forcedError } : (this.parent?.forced() ?? null);
  }

  triggersFor({ methods }: EndpointCall): ErrorTrigger[] {
    const all = [...this.triggers, ...(this.parent?.triggers ?? [])];
    return all.filter(({ method }) => method === 'all' || methods.includes(method));
  }

  triggered(attempt: EndpointCall, response: () => Reply): Reply | null {
    const hit = this.triggersFor(attempt).find(({ test }) => test(response(), attempt.requestData));
    return hit ? { ...hit.error } : null;
  }

  /**
   * Returns the error set by `force`, if any. Otherwise it may return a random error. By default, random
   * errors are on in a running app. In a spec, they are off by default unless `errors` is passed.
   */
  forcedOrRandom(errors?: readonly ErrorChance[]): Reply | null {
    const [own, shared] = [this.randomSwitch, this.parent?.randomSwitch];
    const latest = shared && shared.switchedAt > own.switchedAt ? shared : own;
    const isOn = latest.isOn ?? (errors !== undefined || !host.isSpec);
    return this.forced() ?? (isOn ? errorAt(errors ?? KNOWN_ERRORS, chance()() * 100) : null);
  }

  /**
   * Returns the error with which a call should fail, or null. Triggers have priority, then a forced error,
   * and then a random error.
   */
  errorFor(attempt: EndpointCall, response: () => Reply): Reply | null {
    return this.triggered(attempt, response) ?? this.forcedOrRandom();
  }
}
