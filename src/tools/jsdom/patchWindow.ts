import globals from 'globals';
import type { DOMWindow } from 'jsdom';

const pending = (): Promise<never> => new Promise(() => undefined);

/** Returns a class with empty methods, to stand in for `WebSocket`, `ResizeObserver` and the like. */
const inertClass = (): unknown =>
  class {
    constructor() {
      for (const method of 'observe unobserve disconnect send close terminate postMessage addEventListener removeEventListener'.split(
        ' ',
      ))
        Reflect.set(this, method, () => undefined);
    }
  };

/**
 * Stubs a jsdom window's network APIs. Also adds globals that jsdom lacks, such as `matchMedia`, because
 * libraries use them while loading.
 */
export function patchWindow(window: DOMWindow): void {
  const added: Record<string, unknown> = {
    fetch: pending,
    matchMedia: (media: string) =>
      Object.assign(new (inertClass() as new () => object)(), {
        media,
        matches: false,
        addListener() {},
        removeListener() {},
      }),
    ...{ Request, Response, TextEncoder, TextDecoder, structuredClone },
  };
  const classes = Object.keys(globals.browser).filter((name) =>
    /^(SVG|HTML)\w+Element$|Observer$/.test(name),
  );
  for (const name of classes) added[name] = inertClass();
  for (const [name, value] of Object.entries(added)) window[name] ??= value;
  for (const name of ['WebSocket', 'EventSource', 'Worker']) window[name] = inertClass();
  window.navigator.sendBeacon ??= () => true;
  window.URL.createObjectURL ??= () => 'blob:';
}
