import type { AnyFunction } from './objects';

const isFrame = (line: string): boolean => /^\s+at |@.*:\d+/.test(line);

export const framesOf = (error: { stack?: string }): string[] =>
  String(error.stack ?? '')
    .split('\n')
    .filter(isFrame);

/** Gives an error these frames. Some engines start a stack with the message, and others don't. */
export function withFrames<E extends Error>(error: E, frames: string[]): E {
  const head = frames[0]?.startsWith(' ') ? [`${error.name}: ${error.message}`] : [];
  return Object.defineProperty(error, 'stack', {
    value: [...head, ...frames].join('\n'),
    configurable: true,
    writable: true,
  });
}

/** Call this in `fn`. Returns what makes an error's stack start at the caller of `fn`, even after an `await`. */
export function callSiteOf(fn: AnyFunction): (error: unknown) => unknown {
  const site = new Error();
  Error.captureStackTrace?.(site, fn);
  // Without that, this function and `fn` are the first two frames.
  const skipped = 'captureStackTrace' in Error ? 0 : 2;
  return (error) =>
    error instanceof Error ? withFrames(error, framesOf(site).slice(skipped)) : error;
}
