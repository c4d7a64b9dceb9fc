import { host } from '../core/host';
import { chance } from '../core/random';
import { errorByCode, KNOWN_ERRORS, toError, type ErrorChance, type Reply } from './errorCodes';

export interface Trigger {
  /** An HTTP method, the name of a call, or `all`, in lower case. */
  method: string;
  error: Reply;
  test(response: Reply, requestData: unknown): unknown;
}

/** A call, as a trigger sees it. */
export interface Attempt {
  /** The names that a trigger's `method` can pick it by. */
  methods: readonly string[];
  requestData: unknown;
}

let switchesFlipped = 0;

/** The error that a random percentage, `roll`, selects. */
export function errorAt(errors: readonly ErrorChance[], roll: number): Reply | null {
  let reached = 0;
  const hit = errors.find(({ distribution = 0 }) => roll < (reached += distribution));
  return hit ? toError(hit) : null;
}

/** Decides which calls fail. An instance with a parent also applies the parent's settings. */
export class Faults {
  readonly triggers = new Set<Trigger>();
  private forcedError: Reply | null = null;
  private randomSwitch = { isOn: undefined as boolean | undefined, flippedAt: 0 };

  constructor(private readonly parent?: Faults) {}

  force(call: string, code: unknown): void {
    this.forcedError = code === null ? null : errorByCode(call, code);
  }

  switchRandomErrors(isOn: boolean): void {
    this.randomSwitch = { isOn, flippedAt: ++switchesFlipped };
  }

  forced(): Reply | null {
    return this.forcedError ? { ...this.forcedError } : (this.parent?.forced() ?? null);
  }

  triggersFor({ methods }: Attempt): Trigger[] {
    const all = [...this.triggers, ...(this.parent?.triggers ?? [])];
    return all.filter(({ method }) => method === 'all' || methods.includes(method));
  }

  triggered(attempt: Attempt, response: () => Reply): Reply | null {
    const hit = this.triggersFor(attempt).find(({ test }) => test(response(), attempt.requestData));
    return hit ? { ...hit.error } : null;
  }

  /** The forced error, or else a random one. Passing `errors` turns random errors on for this call. */
  forcedOrRandom(errors?: readonly ErrorChance[]): Reply | null {
    const [own, shared] = [this.randomSwitch, this.parent?.randomSwitch];
    const latest = shared && shared.flippedAt > own.flippedAt ? shared : own;
    const isOn = latest.isOn ?? (errors !== undefined || !host.isSpec);
    return this.forced() ?? (isOn ? errorAt(errors ?? KNOWN_ERRORS, chance()() * 100) : null);
  }

  /** Decides a call's reply. Triggers come first, then a forced error, and then a random one. */
  judge(attempt: Attempt, response: () => Reply): Reply | null {
    return this.triggered(attempt, response) ?? this.forcedOrRandom();
  }
}
