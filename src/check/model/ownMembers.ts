import type { Frame } from '../../app/Shape';
import { memberAt, outcomesOf, thisOwner, type Node, type NodeOf } from '../../app/source/syntax';
import type { UnitCode, Injectable } from './AppCode';
import type { CodeModel } from './CodeModel';

/**
 * Whether an expression certainly refers to the controller instance, and not to the `this` of some
 * callback.
 */
function isInstance(frame: Frame, isOwner: (fn: Node) => boolean, node: Node, depth = 0): boolean {
  if (depth > 4) return false;
  const isIt = (one: Node): boolean => isInstance(frame, isOwner, one, depth + 1);
  if (node.type === 'ThisExpression') {
    const owner = thisOwner(node);
    const parent = owner?.parent;
    const assignedTo =
      parent?.type === 'AssignmentExpression' &&
      parent.left.type === 'MemberExpression' &&
      parent.left.object;
    return !!owner && (isOwner(owner) || (!!assignedTo && isIt(assignedTo)));
  }
  const writes =
    node.type === 'Identifier' ? frame.source.writesTo(`${frame.source.pathOf(node, false)}`) : [];
  return (
    writes.length > 0 &&
    writes.every(
      ({ value, position }) => !value || (position === undefined && outcomesOf(value).every(isIt)),
    )
  );
}

/** Finds each `this.name` and `vm.name` in a controller's constructor and methods. */
export function ownMembersOf(
  { code }: CodeModel,
  one: Injectable,
): { code: UnitCode; member: NodeOf<'MemberExpression'> }[] {
  return [one.frame, ...code.methodFrames(one)].flatMap((frame) => {
    const { source, fn } = frame;
    const type = frame === one.frame ? ((one.type && source.locate(one.type)) ?? fn) : source.root;
    const isOwner = (owner: Node): boolean =>
      owner === type ||
      (owner.parent?.type === 'MethodDefinition' &&
        !owner.parent.static &&
        owner.parent.parent?.parent === type);
    return source.mentionsOf('this').flatMap((node) => {
      const member = memberAt(node);
      return member && isInstance(frame, isOwner, node)
        ? { code: { unit: one.unit, frame }, member }
        : [];
    });
  });
}
