import { isFunction, type Bag, type Callable } from '../../core/objects';
import { messageOf } from '../../core/show';
import { runner } from '../runner';
import { state } from '../specState';

const ENDERS = {
  setTimeout: 'clearTimeout',
  setInterval: 'clearInterval',
  requestAnimationFrame: 'cancelAnimationFrame',
  requestIdleCallback: 'cancelIdleCallback',
};

export interface StartedTimer {
  /** The function that has started the timer, such as `setTimeout`. */
  starter: string;
  callback: unknown;
  delay: unknown;
  /** This error's stack shows the code that has started the timer. */
  trace: Error;
  end(): void;
}

const globals = globalThis as Bag;
const wrapped: [name: string, native: unknown, wrapper: unknown][] = [];

const pendingTimers = (): Set<StartedTimer> => new Set();

/**
 * The spec that started the timer whose callback is now running. If that callback starts more timers, they
 * belong to the same spec.
 */
let firing: { spec: string; timers?: unknown } | undefined;

function start(starter: string, native: Callable, ender: Callable, args: unknown[]): unknown {
  const [callback, delay, ...rest] = args;
  const timers = state.shared.peek(pendingTimers);
  if (!isFunction(callback) || !(timers ?? firing)) return native(...args);
  const origin = firing ?? { spec: runner.specName(), timers };
  const report = (error: unknown): void => {
    if (origin.timers === state.shared.peek(pendingTimers)) throw error;
    console.warn(
      `moxkit: a timer from the spec "${origin.spec}" threw after that spec had ended: ${messageOf(error)}\n` +
        'A library or a helper has started it, so moxkit lets it run. Cancel it in that spec, or wait for it there.',
    );
  };
  function fire(this: unknown, ...given: unknown[]): void {
    if (starter !== 'setInterval') timers?.delete(timer);
    firing = origin;
    try {
      const result = (callback as Callable).apply(this, given);
      if (result instanceof Promise) result.catch(report);
    } catch (error) {
      report(error);
    } finally {
      firing = undefined;
    }
  }
  const id = native(fire, delay, ...rest);
  const timer = { starter, callback, delay, trace: new Error(), end: () => void ender(id) };
  timers?.add(timer);
  return id;
}

/**
 * Wraps `setTimeout` and the other timer functions, once at start-up. Wrapping them for each spec would
 * conflict with fake clocks and spies, which restore whichever function they replaced.
 */
export function wrapTimers(): void {
  for (const [name, enderName] of Object.entries(ENDERS)) {
    const [native, ender] = [globals[name], globals[enderName]];
    if (!isFunction(native)) continue;
    globals[name] = new Proxy(native, {
      apply: (_native, _self, args: unknown[]) => start(name, native, ender as Callable, args),
    });
    wrapped.push([name, native, globals[name]]);
  }
}

/** Runs `act` with the native timers in place, for a fake clock that refuses to install over a wrapper. */
export function withNativeTimers<T>(act: () => T): T {
  for (const [name, native, wrapper] of wrapped)
    if (globals[name] === wrapper) globals[name] = native;
  try {
    return act();
  } finally {
    for (const [name, native, wrapper] of wrapped)
      if (globals[name] === native) globals[name] = wrapper;
  }
}

/** The timers that have started and may still fire. The set is kept up to date until the injector is dropped. */
export const watchTimers = (): ReadonlySet<StartedTimer> => state.shared.value(pendingTimers);
