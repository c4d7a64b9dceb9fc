import { dependenciesOf } from '../app/injector/dependenciesOf';
import type { LibraryLocal } from '../app/libraries/dialogs';
import { isQuestion } from '../app/results/ReturnTypes';
import { hasKind, type Shapes } from '../app/source/Shape';
import { sourceOf } from '../app/source/Source';
import { isCallee, keyOf, type Node } from '../app/source/syntax';
import { defineLazy, type Bag } from '../core/objects';
import { methodNames } from '../mocks/methodNames';
import { unresolvedPromise } from '../mocks/promises';
import { createSpy } from '../mocks/spies';

/** Each place where a controller mentions what it injects under a name, also after storing it. */
function mentionsOf(controller: unknown, name: string): Node[] {
  const source = sourceOf(controller);
  const parameter = source?.find(controller)?.params[dependenciesOf(controller).indexOf(name)];
  if (!source || !parameter) return [];
  const paths = [source.pathOf(parameter)];
  for (const node of source.nodes) {
    if (node.type === 'AssignmentExpression' && source.pathOf(node.right) === paths[0])
      paths.push(source.pathOf(node.left));
  }
  return source.nodes.filter((node) => {
    const path = source.pathOf(node);
    return path !== undefined && paths.includes(path);
  });
}

/** An empty value of the kind that the app gives. One that could answer a question stays undefined. */
export function standInLocal(name: string, shapes: Shapes, controller: unknown): unknown {
  const mentions = mentionsOf(controller, name);
  const members = mentions.flatMap(({ parent }) =>
    parent?.type === 'MemberExpression' && mentions.includes(parent.object) ? [parent] : [],
  );
  const methods = members.filter(isCallee).flatMap((member) => keyOf(member) ?? []);
  const allIn = (type: object): boolean =>
    methods.length > 0 && methods.every((key) => key in type && !(key in {}));

  if (mentions.some(isCallee) || hasKind(shapes, 'function')) return createSpy(name);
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

  const standIn: Bag = {};
  // A resolve is never a promise itself, and a spy named `then` would make it look like one.
  const spied = [...new Set(methods)].filter((key) => !(key in {}) && key !== 'then');
  for (const key of spied) defineLazy(standIn, key, () => createSpy(`${name}.${key}`), false);
  methodNames.set(standIn, spied);
  if (members.some((member) => keyOf(member) === '$promise'))
    defineLazy(standIn, '$promise', unresolvedPromise, false);
  return standIn;
}

export function libraryLocal(name: string, { methods, promises = [] }: LibraryLocal): unknown {
  if (methods.length === 0) return createSpy(name);
  return Object.fromEntries([
    ...methods.map((key) => [key, createSpy(`${name}.${key}`)]),
    ...promises.map((key) => [key, unresolvedPromise()]),
  ]);
}
