import { isFunction, replaceProperty, type Bag } from '../../core/objects';
import { annotateCleanly, annotator } from '../app/dependenciesOf';

type Silenced = [owner: object | undefined, keys: string[], result?: (self: unknown) => unknown];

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
    [angular.element.prototype as object, ['on', 'one', 'bind'], (element) => element],
  ];
}

let depth = 0;

/** Runs an app's code so that it starts no timer or request, and leaves no listener or stored item. */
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
  for (const [owner, keys, result] of waysOut()) {
    for (const key of keys) {
      const real = (owner as Bag | undefined)?.[key];
      if (!owner || !isFunction(real)) continue;
      // A library that keeps a reference must find it working later.
      const silent = new Proxy(real, {
        apply: (target, self, args) =>
          depth > 0 ? result?.(self) : Reflect.apply(target, self, args),
        construct: (target, args, newTarget) =>
          (depth > 0 ? result?.(undefined) : Reflect.construct(target, args, newTarget)) as object,
      });
      restorers.push(replaceProperty(owner, key, silent));
    }
  }
  const { $$annotate } = annotator();
  const clean = (fn: unknown, ...rest: unknown[]): string[] =>
    annotateCleanly($$annotate, fn, ...rest);
  restorers.push(replaceProperty(annotator(), '$$annotate', clean));
}
