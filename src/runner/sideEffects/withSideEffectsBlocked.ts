import { isFunction, replaceProperty, type Bag } from '../../core/objects';
import { refuseNavigation } from '../navigation/blockNavigation';
import { snapshotGlobals } from './snapshotGlobals';
import { clearStorage, snapshotDocument } from '../cleanUp/snapshotDocument';
import { uncounted } from '../coverage/uncounted';

/** A function that runs instead of a blocked call. It can use `callReal` to make the original call anyway. */
type Instead = (self: unknown, args: unknown[], callReal: () => unknown) => unknown;
type BlockedCall = [owner: object | undefined, keys: string[], instead?: Instead];

// Blocks adding or removing a node in the live document, because the browser would run an added script. Detached
// elements work as usual.
const unlessInDocument: Instead = (parent, [child], callReal) =>
  document.contains(parent as Node) ? child : callReal();

const never: Instead = () => new Promise(() => undefined);

/** Lists the calls to block because no snapshot can undo their effects, such as timers, requests and listeners. */
function blockedCalls(): BlockedCall[] {
  const globals = window as unknown as Record<string, { prototype?: object } | undefined>;
  const prototype = (name: string): object | undefined => globals[name]?.prototype;
  const timers = ['setTimeout', 'setInterval', 'requestAnimationFrame', 'requestIdleCallback'];
  return [
    [window, [...timers, 'queueMicrotask'], () => 0],
    [Promise.prototype, ['then'], never],
    [window, ['fetch'], never],
    [prototype('IDBFactory'), ['open', 'deleteDatabase'], () => new EventTarget()],
    [window, ['WebSocket', 'EventSource', 'Worker', 'BroadcastChannel'], () => new EventTarget()],
    [window, ['addEventListener', 'dispatchEvent', 'postMessage', 'scrollTo']],
    [window, ['alert', 'confirm', 'prompt', 'open', 'print']],
    [console, ['log', 'info', 'debug', 'warn', 'error']],
    [prototype('EventTarget'), ['addEventListener', 'dispatchEvent']],
    [prototype('MutationObserver'), ['observe']],
    [prototype('History'), ['pushState', 'replaceState', 'back', 'forward', 'go']],
    [prototype('XMLHttpRequest'), ['send']],
    [prototype('Navigator'), ['sendBeacon']],
    [prototype('HTMLElement'), ['click', 'focus']],
    [prototype('HTMLFormElement'), ['submit']],
    [prototype('Node'), ['appendChild', 'insertBefore', 'removeChild'], unlessInDocument],
    [prototype('Element'), ['append', 'prepend', 'before', 'after'], unlessInDocument],
    [angular.element.prototype as object, ['on', 'one', 'bind', 'ready'], (element) => element],
  ];
}

let depth = 0;

export const areSideEffectsBlocked = (): boolean => depth > 0;

/**
 * Wraps each function that has side effects, so that it can be blocked. This is slow, because changing a
 * built-in discards the engine's optimised code.
 */
function addSwitches(): (() => void)[] {
  // `Promise.prototype.constructor` is hidden to make `await` call `then`, which can be blocked. `await`
  // bypasses `then` for a promise that has the native constructor.
  const awaits = replaceProperty(Promise.prototype, 'constructor', undefined);
  const calls = blockedCalls().flatMap(([owner, keys, instead]) =>
    keys.flatMap((key) => {
      const real = (owner as Bag | undefined)?.[key];
      if (!owner || !isFunction(real)) return [];
      // A library may keep a reference to this wrapper, so the wrapper must call the real function once the
      // blocking has ended.
      const either: Instead = (self, args, callReal) =>
        areSideEffectsBlocked() ? instead?.(self, args, callReal) : callReal();
      const silent = new Proxy(real, {
        apply: (target, self, args) => either(self, args, () => Reflect.apply(target, self, args)),
        construct: (target, args, newTarget) =>
          either(undefined, args, () => Reflect.construct(target, args, newTarget)) as object,
      });
      return replaceProperty(owner, key, silent);
    }),
  );
  return [awaits, ...calls];
}

/**
 * The number of `await`s for which an `async` function's side effects stay blocked after
 * `withSideEffectsBlocked` has returned. This applies to awaiting a plain value, as in `await 1`. A function
 * that awaits a native promise never resumes, because `then` is blocked.
 */
const MOST_AWAITS = 8;

/**
 * Calls `act` in each of the next `MOST_AWAITS` rounds of microtasks. Microtasks run in order, so in each
 * round `act` runs after the `async` functions that started before this call, and before those that start
 * later.
 */
async function inEachRound(act: () => void): Promise<void> {
  for (let round = 0; round < MOST_AWAITS; round++) {
    await undefined;
    act();
  }
}

const undoAll = (restorers: (() => void)[]): void =>
  restorers
    .splice(0)
    .reverse()
    .forEach((undo) => undo());

function hideCookies(): () => void {
  const restore = replaceProperty(document, 'cookie', '');
  Object.defineProperty(document, 'cookie', { get: () => '', set: () => undefined });
  return restore;
}

function silence(): (() => void)[] {
  depth++;
  return [hideCookies(), () => depth--];
}

/**
 * The state shared by consecutive calls of `silenceMicrotasks`, until their microtasks start to run. Sharing
 * it means that the slow `addSwitches` runs only once for all those calls.
 */
let waiting: { calls: number; switches: (() => void)[] } | undefined;

/**
 * Blocks the side effects of any microtask, such as the rest of an `async` function, that is queued between
 * this call and the call of the returned function.
 */
function silenceMicrotasks(): () => void {
  const shared = (waiting ??= { calls: 0, switches: [] });
  const place = ++shared.calls;
  let restorers: (() => void)[] = [];
  void inEachRound(() => {
    if (waiting === shared) waiting = undefined;
    if (place === 1) shared.switches = addSwitches();
    restorers = [snapshotDocument().restore, ...silence()];
  });
  return () =>
    void inEachRound(() => {
      undoAll(restorers);
      if (place === shared.calls) undoAll(shared.switches);
    });
}

/**
 * Runs the app's code so that it leaves no trace: changes to the page and to globals are undone, and timers
 * and requests are blocked. The code sees empty storage and none of the spec's spies.
 */
export function withSideEffectsBlocked<T>(act: () => T): T {
  if (areSideEffectsBlocked()) return act();
  const endMicrotasks = silenceMicrotasks();
  const restorers = [
    snapshotDocument().restore,
    snapshotGlobals(),
    refuseNavigation(),
    ...addSwitches(),
    ...silence(),
  ];
  clearStorage();
  try {
    return uncounted(act);
  } finally {
    undoAll(restorers);
    endMicrotasks();
  }
}
