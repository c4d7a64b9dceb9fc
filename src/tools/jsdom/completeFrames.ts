import type { DOMWindow } from 'jsdom';

interface WindowModule {
  createWindow(options: object): DOMWindow;
}

/**
 * Calls `complete` with each window that jsdom makes from now on, and returns what ends that. A frame
 * has an `XMLHttpRequest` and a `WebSocket` of its own, and jsdom has no option that reaches them all.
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
