import type { LibraryLocal } from '../app/libraries/dialogs';
import { isQuestion } from '../app/source/ReturnTypes';
import { hasKind, type Shapes } from '../app/Shape';
import { sourceOf } from '../app/source/Source';
import { Usage } from '../app/source/Usage';
import { parameterFor, pathsFrom } from '../app/source/uses';
import { defineLazy, defineValue, type Bag } from '../core/objects';
import { methodNames } from '../mocks/methodNames';
import { unresolvedPromise } from '../mocks/promises';
import { createSpy } from '../mocks/spies';
import { noteEmptyLocal, noteLocalUsedAsList } from '../diagnosis/listener';

/**
 * Creates an empty value, such as `[]` or a spy, for a local that the spec didn't supply. A boolean or a
 * number stays undefined, because a made-up value would decide which branch the controller takes.
 */
export function standInLocal(name: string, shapes: Shapes, controller: unknown): unknown {
  const source = sourceOf(controller);
  const parameter = source && parameterFor(source, controller, name);
  const usage = new Usage(parameter ? pathsFrom(source, parameter, 2) : []);
  const { kind, methods } = usage;
  const members = [...usage.members.keys()];

  if (kind === 'function' || hasKind(shapes, 'function')) return createSpy(name);
  if (hasKind(shapes, 'text')) return '';
  if (
    kind === 'list' ||
    shapes.some((shape) => shape.kind === 'list' || ('isList' in shape && shape.isList))
  )
    return [];
  if (kind === 'text') return '';
  const isValue =
    hasKind(shapes, 'flag', 'number') ||
    (shapes.length > 0 && shapes.every(({ kind }) => kind === 'nothing'));
  if ((isValue || isQuestion(name)) && members.length === 0) return undefined;

  // The local becomes an empty object that records any read of its `length`. If `orderBy` or `filter` then
  // throws because it needs an array, the error can name the local.
  const standIn: Bag = Object.defineProperty({}, 'length', {
    configurable: true,
    get: () => noteLocalUsedAsList(name),
    set: (value: unknown) => defineValue(standIn, 'length', value),
  });
  // `then` gets no spy, because that would make the local look like a promise. A real local from `resolve` is
  // never a promise.
  const spied = methods.filter((key) => !(key in {}) && key !== 'then');
  for (const key of spied) defineLazy(standIn, key, () => createSpy(`${name}.${key}`), false);
  methodNames.set(standIn, spied);
  noteEmptyLocal(
    name,
    members.filter((key) => !methods.includes(key) && key !== '$promise'),
  );
  if (members.includes('$promise')) defineLazy(standIn, '$promise', unresolvedPromise, false);
  return standIn;
}

export function libraryLocal(name: string, { methods, promises = [] }: LibraryLocal): unknown {
  if (methods.length === 0) return createSpy(name);
  return Object.fromEntries([
    ...methods.map((key) => [key, createSpy(`${name}.${key}`)]),
    ...promises.map((key) => [key, unresolvedPromise()]),
  ]);
}
