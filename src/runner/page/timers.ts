import { noop, type Bag, type Callable } from '../../core/objects';

// Each of these notes the native timers that start from now on, and returns what ends them.

const ENDERS = {
  setTimeout: 'clearTimeout',
  setInterval: 'clearInterval',
  requestAnimationFrame: 'cancelAnimationFrame',
} as const;

// Taken at load, before a spec can install a fake clock.
const real = Object.fromEntries(
  Object.entries(ENDERS)
    .flat()
    .map((name) => [name, globalThis[name as 'setTimeout']]),
) as unknown as Record<string, Callable | undefined>;

/** jQuery has one timer for all animations, and must know that it has stopped. */
function stopAnimations(): void {
  const { jQuery } = globalThis as { jQuery?: { timers?: unknown[]; fx?: { stop(): void } } };
  if (jQuery?.timers?.splice(0).length) jQuery.fx?.stop();
}

/** By their ids, which count up. Jasmine's clock refuses to install over a function that isn't the page's own. */
export function watchTimerIds(): () => void {
  const enders = (['setTimeout', 'requestAnimationFrame'] as const).map((name) => {
    const [start, end] = [real[name], real[ENDERS[name]]];
    const nextId = (): number => {
      const id = start?.(noop);
      end?.(id);
      return Number(id);
    };
    const first = nextId();
    return () => {
      for (let id = nextId() - 1; id > first; id--) end?.(id);
    };
  });
  return () => [stopAnimations, ...enders].forEach((end) => end());
}

let started: (() => void)[] | undefined;

/** For good, and before any spec: a fake clock or a spy puts back the function that it has found. */
export function wrapTimers(): () => () => void {
  for (const [name, ender] of Object.entries(ENDERS)) {
    const start = real[name];
    if (!start) continue;
    (globalThis as Bag)[name] = new Proxy(start, {
      apply(target, _self, args: unknown[]) {
        const id = target(...args);
        started?.push(() => real[ender]?.call(globalThis, id));
        return id;
      },
    });
  }
  return () => {
    const enders = (started = [stopAnimations]);
    return () => {
      started = undefined;
      for (const end of enders) end();
    };
  };
}
