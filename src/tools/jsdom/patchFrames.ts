import type { DOMWindow } from 'jsdom';

interface WindowModule {
  createWindow(options: object): DOMWindow;
}

/**
 * Calls `patch` with each new jsdom window, until the returned function is called. This is needed to keep
 * iframes offline: each gets its own `XMLHttpRequest` and `WebSocket`, which no jsdom option disables.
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
