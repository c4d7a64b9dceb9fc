import type { LibraryLocal } from '../app/libraries/dialogs';
import { isQuestion } from '../app/source/ReturnTypes';
import { hasKind, type Shapes } from '../app/source/Shape';
import { sourceOf } from '../app/source/Source';
import { CALLED, parameterFor, pathsFrom } from '../app/source/uses';
import { defineLazy, defineValue, type Bag } from '../core/objects';
import { currentLog } from '../diagnosis/BuildLog';
import { methodNames } from '../mocks/methodNames';
import { unresolvedPromise } from '../mocks/promises';
import { createSpy } from '../mocks/spies';

/** An empty value of the kind that the app gives. One that could answer a question stays undefined. */
export function standInLocal(name: string, shapes: Shapes, controller: unknown): unknown {
  const source = sourceOf(controller);
  const parameter = source && parameterFor(source, controller, name);
  const paths = parameter ? pathsFrom(source, parameter, 2) : [];
  const members = paths.map(([key]) => key).filter((key) => key !== CALLED);
  const methods = paths.flatMap(([key, next]) =>
    next === CALLED && key !== CALLED ? (key ?? []) : [],
  );
  const allIn = (type: object): boolean =>
    methods.length > 0 && methods.every((key) => key in type && !(key in {}));

  if (members.length < paths.length || hasKind(shapes, 'function')) return createSpy(name);
  if (hasKind(shapes, 'text')) return '';
  if (
    allIn([]) ||
    shapes.some((shape) => shape.kind === 'list' || ('isList' in shape && shape.isList))
  )
    return [];
  if (allIn(String.prototype)) return '';
  const isValue =
    hasKind(shapes, 'flag', 'number') ||
    (shapes.length > 0 && shapes.every(({ kind }) => kind === 'nothing'));
  if ((isValue || isQuestion(name)) && members.length === 0) return undefined;

  // `orderBy` and `filter` look at this, and their error doesn't say what they were given.
  const standIn: Bag = Object.defineProperty({}, 'length', {
    configurable: true,
    get: () => void Object.assign(currentLog() ?? {}, { localTakenForList: name }),
    set: (value: unknown) => defineValue(standIn, 'length', value),
  });
  // A resolve is never a promise itself, and a spy named `then` would make it look like one.
  const spied = [...new Set(methods)].filter((key) => !(key in {}) && key !== 'then');
  for (const key of spied) defineLazy(standIn, key, () => createSpy(`${name}.${key}`), false);
  methodNames.set(standIn, spied);
  currentLog()?.emptyLocals.set(
    name,
    members.filter((key): key is string => !methods.includes(key as string) && key !== '$promise'),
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
