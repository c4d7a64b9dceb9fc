import type { DOMWindow } from 'jsdom';

interface WindowModule {
  createWindow(options: object): DOMWindow;
}

/**
 * Calls `complete` with each window that jsdom makes from now on, and returns the function that stops this.
 * Each frame has its own `XMLHttpRequest` and `WebSocket`, and no option of jsdom covers them all.
 */
export function completeFrames(complete: (frame: DOMWindow) => void): () => void {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const windows = require('jsdom/lib/jsdom/browser/Window.js') as WindowModule;
  const { createWindow } = windows;
  windows.createWindow = (options) => {
    const frame = createWindow(options);
    complete(frame);
    return frame;
  };
  return () => void (windows.createWindow = createWindow);
}
