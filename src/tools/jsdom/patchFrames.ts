import type { DOMWindow } from 'jsdom';

interface WindowModule {
  createWindow(options: object): DOMWindow;
}

/**
 * Calls `patch` with each window that jsdom creates from now on, and returns a function that stops
 * doing so. Each iframe gets its own `XMLHttpRequest` and `WebSocket`, and jsdom has no option that
 * disables them.
 */
export function patchFrames(patch: (frame: DOMWindow) => void): () => void {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const windows = require('jsdom/lib/jsdom/browser/Window.js') as WindowModule;
  const { createWindow } = windows;
  windows.createWindow = (options) => {
    const frame = createWindow(options);
    patch(frame);
    return frame;
  };
  return () => void (windows.createWindow = createWindow);
}
