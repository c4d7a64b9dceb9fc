import memoize from 'lodash-es/memoize';
import { isInstalled } from '../../core/installed';
import { getOrCreate, memoizeWeakly } from '../../core/objects';
import { registrationsIn } from '../modules/moduleIndex';
import { originOf } from '../modules/moduleStore';
import { configBlocksOf, runBlocksOf, type QueuedModule } from '../modules/queues';
import { Lines } from './Lines';
import { fileAt, scriptAt, scriptUrls } from './loadedScripts';
import type { Script } from './Script';
import { textOf } from '../textOf';

export interface ScriptPlace {
  script: Script;
  offset: number;
}

/**
 * A function's text must be longer than this to identify a file, because shorter text may occur in several
 * files.
 */
export const UNIQUE_TEXT_LENGTH = 40;

const definitionsIn = memoize((script: Script): Map<string, number[]> => {
  const offsets = new Map<string, number[]>();
  const calls = script.text.matchAll(/\.module\(\s*(['"`])([^'"`\n]+)\1\s*,/g);
  for (const { index, 2: name = '' } of calls) {
    const before = script.text.slice(Math.max(0, index - 80), index);
    const isInComment = /(^|\n)\s*(\*|\/\/)[^\n]*$/.test(before);
    if (!isInComment) getOrCreate(offsets, name, () => []).push(index);
  }
  return offsets;
});

/**
 * Locates a module by searching the scripts for the text of one of its functions. Unlike a search for the
 * module's name, this also works if the name is in a variable, as in `angular.module(name, [])`.
 */
function firstFunctionOf(module: QueuedModule, scripts: Script[]): ScriptPlace[] {
  const text = [
    ...registrationsIn(module).flatMap(({ recipe, definition }) =>
      recipe === 'component' ? [(definition as { controller?: unknown }).controller] : [definition],
    ),
    ...configBlocksOf(module),
    ...runBlocksOf(module),
  ]
    .map(textOf)
    .find(({ length }) => length > UNIQUE_TEXT_LENGTH);
  if (text === undefined) return [];
  for (const script of scripts) {
    const start = script.text.indexOf(text);
    if (start >= 0) return [{ script, offset: start + Math.floor(text.length / 2) }];
  }
  return [];
}

/** The places in the loaded scripts that may define a module. */
export const placesOfModule = memoizeWeakly((module: QueuedModule): ScriptPlace[] => {
  const scripts = scriptUrls().flatMap((url) => scriptAt(url).parts());
  const definitions = scripts.flatMap((script) =>
    (definitionsIn(script).get(module.name) ?? []).map((offset) => ({ script, offset })),
  );
  return [...definitions, ...firstFunctionOf(module, scripts)];
});

/**
 * A script's lines as a stack trace numbers them: any JavaScript line terminator ends a line. In
 * `Script.lines`, which is for source maps, only `\n` does.
 */
const linesInStack = memoize(({ text }: Script) => new Lines(text, /\r\n?|[\n\u2028\u2029]/g));

/**
 * Returns strings that identify a stack frame's file. The first is the frame itself, which contains the
 * script's URL. The second is the original file's path, if the script has a source map and isn't from an
 * installed package.
 */
const pathsOfFrame = memoize((frame: string): string[] => {
  const [, url = '', line, column] = /(https?:\/\/\S+):(\d+):(\d+)\)?$/.exec(frame) ?? [];
  const script = !isInstalled(url) && scriptUrls().includes(url) ? scriptAt(url) : undefined;
  if (!script?.map()) return [frame];
  const offset = linesInStack(script).startOf(Number(line) - 1) + Number(column) - 1;
  return [frame, fileAt(script, offset)];
});

/**
 * Lists the places that may have defined a module. Each entry has the script's path and, if known, the path
 * of the original source file.
 */
export function pathsOfModule(module: QueuedModule): string[][] {
  const frame = originOf(module.name);
  if (frame !== undefined) return [pathsOfFrame(frame)];
  return placesOfModule(module).map(({ script, offset }) =>
    isInstalled(script.path) ? [script.path] : [script.path, fileAt(script, offset)],
  );
}
