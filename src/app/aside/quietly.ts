import { isFunction, replaceProperty, type Bag } from '../../core/objects';
import { annotateCleanly, annotator } from '../dependenciesOf';

/** What a call does instead. `callReal` makes it after all. */
type Instead = (self: unknown, args: unknown[], callReal: () => unknown) => unknown;
type Silenced = [owner: object | undefined, keys: string[], instead?: Instead];

// A script that reached the page would be loaded and run.
const offThePage: Instead = (parent, [child], callReal) =>
  document.contains(parent as Node) ? child : callReal();

function waysOut(): Silenced[] {
  const page = window as unknown as Record<string, { prototype?: object } | undefined>;
  const prototype = (name: string): object | undefined => page[name]?.prototype;
  return [
    [
      window,
      ['setTimeout', 'setInterval', 'requestAnimationFrame', 'requestIdleCallback'],
      () => 0,
    ],
    [window, ['fetch'], () => new Promise(() => undefined)],
    [window, ['WebSocket', 'EventSource', 'Worker'], () => new EventTarget()],
    [window, ['addEventListener', 'alert', 'confirm', 'prompt', 'open']],
    [prototype('EventTarget'), ['addEventListener']],
    [prototype('XMLHttpRequest'), ['send']],
    [prototype('Navigator'), ['sendBeacon']],
    [prototype('Storage'), ['setItem', 'removeItem', 'clear']],
    [prototype('Node'), ['appendChild', 'insertBefore', 'removeChild'], offThePage],
    [prototype('Element'), ['append', 'prepend', 'before', 'after'], offThePage],
    [angular.element.prototype as object, ['on', 'one', 'bind'], (element) => element],
  ];
}

let depth = 0;

/** Runs an app's code so that it starts no timer or request, and leaves no listener, node or stored item. */
export function quietly<T>(act: () => T): T {
  const restorers: (() => void)[] = [];
  depth++;
  try {
    if (depth === 1) silence(restorers);
    return act();
  } finally {
    depth--;
    for (const restore of restorers.reverse()) restore();
  }
}

function silence(restorers: (() => void)[]): void {
  for (const [owner, keys, instead] of waysOut()) {
    for (const key of keys) {
      const real = (owner as Bag | undefined)?.[key];
      if (!owner || !isFunction(real)) continue;
      // A library that keeps a reference must find it working later.
      const either: Instead = (self, args, callReal) =>
        depth > 0 ? instead?.(self, args, callReal) : callReal();
      const silent = new Proxy(real, {
        apply: (target, self, args) => either(self, args, () => Reflect.apply(target, self, args)),
        construct: (target, args, newTarget) =>
          either(undefined, args, () => Reflect.construct(target, args, newTarget)) as object,
      });
      restorers.push(replaceProperty(owner, key, silent));
    }
  }
  const { $$annotate } = annotator();
  const clean = (fn: unknown, ...rest: unknown[]): string[] =>
    annotateCleanly($$annotate, fn, ...rest);
  restorers.push(replaceProperty(annotator(), '$$annotate', clean));
}
