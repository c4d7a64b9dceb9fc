import once from 'lodash-es/once';
import { isInstalled } from './installed';
import { noop } from './objects';

const isFrame = (line: string): boolean => /^\s+at |@.*:\d+/.test(line);

const framesOf = (error: { stack?: string }): string[] =>
  String(error.stack ?? '')
    .split('\n')
    .filter(isFrame);

/**
 * The file of a stack frame, without the query that changes from run to run. In Firefox, a function's name
 * may hold an `@` too.
 */
const fileOf = (frame = ''): string =>
  frame
    .replace(/^\s+at (async )?(.*? \()?|^.*?@(?=[\w-]+:\/\/)|^[^@]*@/, '')
    .replace(/(\?.*)?:\d+:\d+\)?$/, '');

/** The path prefixes of moxkit's own stack frames. There are none if a bundler has joined moxkit with the specs. */
const ownPlaces = once((): string[] => {
  const file = fileOf(framesOf(new Error())[0]);
  // A runner may have mapped the frame to moxkit's source. Frames of bundled libraries still name the build.
  const [, source, root, slash] = /^((.*?)src([\\/]))core[\\/]callSite\.ts$/.exec(file) ?? [];
  if (source) return [source, ...(root ? [`${root}dist${slash}`] : [])];
  const isOurs = /(mox(\.min)?\.js|dist[\\/]\w+\.[cm]?js|moxkit\w*\.js)$/.test(file);
  return isOurs ? [file, file.replace(/[^\\/]*$/, 'large')] : [];
});

const isLibraryFile = (file: string): boolean =>
  isInstalled(file) ||
  /[\\/](angular(-mocks)?|jasmine|mocha)(\.min)?\.js$|^node:|<anonymous>|^native\)?$/.test(file);

const isOwn = (frame: string): boolean =>
  ownPlaces().some((place) => fileOf(frame).startsWith(place));

/** Drops the frames above the first one that belongs to the spec or the app. */
function usersFrames(frames: string[]): string[] {
  const at = frames.findIndex((frame) => !isOwn(frame) && !isLibraryFile(fileOf(frame)));
  return at < 0 ? [] : frames.slice(at).filter((frame) => !isOwn(frame));
}

/** Sets how many frames a new error records, in an engine that lets us. Returns the function to undo it. */
export function limitFrames(most: number): () => void {
  const { stackTraceLimit } = Error;
  if (!stackTraceLimit) return noop;
  Error.stackTraceLimit = most;
  return () => void (Error.stackTraceLimit = stackTraceLimit);
}

/** Captures a long stack, because AngularJS's frames would otherwise push the spec's out. */
function deepTrace(): Error {
  const restore = limitFrames(100);
  const trace = new Error();
  restore();
  return trace;
}

function withFrames(error: Error, frames: string[]): void {
  // Some engines start a stack with the message, and others don't.
  const head = /^\s/.test(framesOf(error)[0] ?? ' ') ? [`${error.name}: ${error.message}`] : [];
  const define = (key: string, value: unknown): boolean =>
    Reflect.defineProperty(error, key, { value, configurable: true, writable: true });
  define('stack', [...head, ...frames].join('\n'));
  // Firefox also names the place where the error was made.
  for (const key of ['fileName', 'lineNumber']) if (key in error) define(key, undefined);
}

/**
 * Records the current call site. Returns a function that makes an error's stack start at the first user frame
 * of `source`, or else at this site, even after an `await`.
 */
export function callSite(): <E>(error: E, source?: unknown) => E {
  const site = deepTrace();
  return (error, source = error) => {
    if (!(error instanceof Error)) return error;
    const own = source instanceof Error ? usersFrames(framesOf(source)) : [];
    withFrames(error, own.length > 0 ? own : usersFrames(framesOf(site)));
    return error;
  };
}

/** Like `callSite`, but applies it to an error at once. */
export const atCallSite = <E>(error: E, source?: unknown): E => callSite()(error, source);

/** The spec's file that has called moxkit. */
export const callingFile = (): string => fileOf(callingFrame());

/** Whether the code that has called moxkit, maybe through a spy, is in a file that is no library's. */
export function isCalledByUser(trace: Error): boolean {
  const isSpys = (file: string): boolean =>
    isLibraryFile(file) && /jasmine|sinon|jest-mock|spy|<anonymous>/.test(file);
  const file = fileOf(framesOf(trace).find((frame) => !isOwn(frame) && !isSpys(fileOf(frame))));
  // What a browser's driver puts into the page is in no file.
  return /[\\/]/.test(file) && !isLibraryFile(file);
}

/** The frame of the spec or the app that has called moxkit. */
export const callingFrame = (): string => usersFrames(framesOf(deepTrace()))[0] ?? '';
