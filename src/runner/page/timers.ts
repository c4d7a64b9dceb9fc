import { getOwn, noop, type Bag, type Callable } from '../../core/objects';

// Each of these notes the native timers that start from now on, and returns what ends them.

const ENDERS = {
  setTimeout: 'clearTimeout',
  setInterval: 'clearInterval',
  requestAnimationFrame: 'cancelAnimationFrame',
  requestIdleCallback: 'cancelIdleCallback',
} as const;

// Taken at load, before a spec can install a fake clock.
const real = Object.fromEntries(
  Object.entries(ENDERS)
    .flat()
    .map((name) => [name, globalThis[name as 'setTimeout']]),
) as unknown as Record<string, Callable | undefined>;

/** jQuery has one timer for all animations, and must know that it has stopped. */
function stopAnimations(): void {
  const jQuery = getOwn(globalThis, 'jQuery') as
    { timers?: unknown[]; fx?: { stop(): void } } | undefined;
  if (jQuery?.timers?.splice(0).length) jQuery.fx?.stop();
}

/** Whether the caller of a wrapper is code that a browser's driver has put into the page, which is in no script's file. */
function isFromDriver({ stack = '' }: Error): boolean {
  const [, caller] = stack.match(/^.*:\d+:\d+.*/gm) ?? [];
  return caller !== undefined && !/[/\\]/.test(caller);
}

/** A driver such as Puppeteer waits for the run's end by asking for one frame after another. */
function noteDriversFrames(): () => Set<unknown> {
  const ids = new Set<unknown>();
  const start = globalThis.requestAnimationFrame;
  if (!start) return () => ids;
  const noting = (globalThis.requestAnimationFrame = (callback) => {
    const id = start(callback);
    if (isFromDriver(new Error())) ids.add(id);
    return id;
  });
  return () => {
    if (globalThis.requestAnimationFrame === noting) globalThis.requestAnimationFrame = start;
    return ids;
  };
}

/** By their ids, which count up. Jasmine's clock refuses to install over a function that isn't the page's own. */
export function watchTimerIds(): () => void {
  const enders = (['setTimeout', 'requestAnimationFrame', 'requestIdleCallback'] as const).map(
    (name) => {
      const [start, end] = [real[name], real[ENDERS[name]]];
      const nextId = (): number => {
        const id = start?.(noop);
        end?.(id);
        return Number(id);
      };
      const first = nextId();
      const driversIds = name === 'requestAnimationFrame' ? noteDriversFrames() : undefined;
      return () => {
        const kept = driversIds?.();
        for (let id = nextId() - 1; id > first; id--) if (!kept?.has(id)) end?.(id);
      };
    },
  );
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
        if (started && !isFromDriver(new Error()))
          started.push(() => real[ender]?.call(globalThis, id));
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
