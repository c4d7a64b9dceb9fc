import type { DOMWindow } from 'jsdom';

interface WindowModule {
  createWindow(options: object): DOMWindow;
}

/**
 * Calls `patch` with each new jsdom window, until the returned function is called. This lets the caller keep
 * iframes offline: each iframe gets its own `XMLHttpRequest` and `WebSocket`, and no jsdom option disables
 * them.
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
