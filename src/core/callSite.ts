import once from 'lodash-es/once';
import { isInstalled } from './installed';
import { noop } from './objects';

const isFrame = (line: string): boolean => /^\s+at |@.*:\d+/.test(line);

const framesOf = (error: { stack?: string }): string[] =>
  String(error.stack ?? '')
    .split('\n')
    .filter(isFrame);

/**
 * Extracts the file from a stack frame, without the query string that Karma adds. Chrome writes
 * `at fn (file:1:2)`. Firefox writes `fn@file:1:2`, where `fn` may contain an `@` too.
 */
const fileOf = (frame = ''): string =>
  frame
    .replace(/^\s+at (async )?(.*? \()?|^.*?@(?=[\w-]+:\/\/)|^[^@]*@/, '')
    .replace(/(\?.*)?:\d+:\d+\)?$/, '');

/**
 * The path prefixes that identify moxkit's own stack frames. The list is empty if moxkit is in one bundle
 * with the specs.
 */
const ownPathPrefixes = once((): string[] => {
  const file = fileOf(framesOf(new Error())[0]);
  // With source maps, moxkit's frames point into `src/`, while the frames of its bundled libraries still
  // point into `dist/`.
  const [, source, root, slash] = /^((.*?)src([\\/]))core[\\/]callSite\.ts$/.exec(file) ?? [];
  if (source) return [source, ...(root ? [`${root}dist${slash}`] : [])];
  const isOurs = /(mox(\.min)?\.js|dist[\\/]\w+\.[cm]?js|moxkit\w*\.js)$/.test(file);
  return isOurs ? [file, file.replace(/[^\\/]*$/, 'large')] : [];
});

const isLibraryFile = (file: string): boolean =>
  isInstalled(file) ||
  /[\\/](angular(-mocks)?|jasmine|mocha)(\.min)?\.js$|^node:|<anonymous>|^native\)?$/.test(file);

const isOwn = (frame: string): boolean =>
  ownPathPrefixes().some((place) => fileOf(frame).startsWith(place));

/**
 * Returns the stack from the first frame in the user's code (a spec or the app) onwards, without moxkit's own
 * frames.
 */
function userFrames(frames: string[]): string[] {
  const at = frames.findIndex((frame) => !isOwn(frame) && !isLibraryFile(fileOf(frame)));
  return at < 0 ? [] : frames.slice(at).filter((frame) => !isOwn(frame));
}

/** Sets `Error.stackTraceLimit`, if the engine has it. Returns a function that restores the old limit. */
export function limitFrames(most: number): () => void {
  const { stackTraceLimit } = Error;
  if (!stackTraceLimit) return noop;
  Error.stackTraceLimit = most;
  return () => void (Error.stackTraceLimit = stackTraceLimit);
}

/**
 * Captures a stack of up to 100 frames. With the default limit, AngularJS's frames could fill the stack
 * before it reaches the spec.
 */
function deepTrace(): Error {
  const restore = limitFrames(100);
  const trace = new Error();
  restore();
  return trace;
}

function setFrames(error: Error, frames: string[]): void {
  // Chrome starts a stack with the error's message and indents the frames. Firefox does neither.
  const head = /^\s/.test(framesOf(error)[0] ?? ' ') ? [`${error.name}: ${error.message}`] : [];
  const define = (key: string, value: unknown): boolean =>
    Reflect.defineProperty(error, key, { value, configurable: true, writable: true });
  define('stack', [...head, ...frames].join('\n'));
  // Firefox also stores the error's location in these properties, which would still point into moxkit.
  for (const key of ['fileName', 'lineNumber']) if (key in error) define(key, undefined);
}

/**
 * Captures the current stack, and returns a function `(error, source = error)`. That function gives `error`
 * the stack of `source`, trimmed to start in the user's code. If `source` has no frame in the user's code, as
 * can happen after an `await`, the captured stack is used instead.
 */
export function callSite(): <E>(error: E, source?: unknown) => E {
  const site = deepTrace();
  return (error, source = error) => {
    if (!(error instanceof Error)) return error;
    const own = source instanceof Error ? userFrames(framesOf(source)) : [];
    setFrames(error, own.length > 0 ? own : userFrames(framesOf(site)));
    return error;
  };
}

/** Rewrites an error's stack to start in the user's code. */
export const atCallSite = <E>(error: E, source?: unknown): E => callSite()(error, source);

/** Returns the file of the spec or app code that called moxkit. */
export const callingFile = (): string => fileOf(callingFrame());

/**
 * Whether moxkit was called by the user's code and not by a library. Stack frames of spy libraries, such as
 * Sinon, are ignored.
 */
export function isCalledByUser(trace: Error): boolean {
  const isSpyLibrary = (file: string): boolean =>
    isLibraryFile(file) && /jasmine|sinon|jest-mock|spy|<anonymous>/.test(file);
  const file = fileOf(
    framesOf(trace).find((frame) => !isOwn(frame) && !isSpyLibrary(fileOf(frame))),
  );
  // Code that a browser driver injects has no file path, and doesn't count as the user's.
  return /[\\/]/.test(file) && !isLibraryFile(file);
}

/** Returns the stack frame of the spec or app code that called moxkit. */
export const callingFrame = (): string => userFrames(framesOf(deepTrace()))[0] ?? '';
