import type { Source } from '../../app/source/Source';
import {
  callableOf,
  keyOf,
  lastName,
  outcomesOf,
  textValue,
  thisOwner,
  type FunctionNode,
  type Node,
} from '../../app/source/syntax';
import { isTarget, MERGING } from './writes';

/** An assignment to an object's member, found in the app's code. */
export interface CodeAssignment {
  key: string;
  /** The name of the object that is assigned to: `b` in `a.b.key = …`, or `window` for a global. */
  owner?: string;
  /** Whether the object that is assigned to couldn't be identified, and so may be any scope or controller. */
  isOnUnknown: boolean;
}

/**
 * Matches the usual variable names for a scope or a controller, and the one- or two-letter names
 * that a minifier makes.
 */
const SCOPE_NAME =
  /scope|ctrl|controller|^_*(vm|self|that|me|\$delegate|view(Model)?|target|owner|host|ctx|context|\$?parent|\$?root)$|^[a-z_$][\w$]?$/i;

/** Whether a function looks like a constructor or a class method, whose `this` is its own instance. */
function hasOwnThis(fn: Node | undefined): boolean {
  const { parent, id } = (fn ?? {}) as Partial<FunctionNode>;
  const target =
    parent?.type === 'AssignmentExpression'
      ? parent.left
      : parent?.type === 'VariableDeclarator'
        ? parent.id
        : undefined;
  const isOfPrototype = target?.type === 'MemberExpression' && keyOf(target.object) === 'prototype';
  return (
    parent?.type === 'MethodDefinition' ||
    isOfPrototype ||
    /^[A-Z]/.test(id?.name ?? (target && lastName(target)) ?? '')
  );
}

/**
 * Whether an expression may evaluate to a scope or a controller. A newly created object can't. A
 * helper function's parameter counts only if it is named like a scope or a controller.
 */
function mayBeScope(source: Source, node: Node, depth = 0): boolean {
  return outcomesOf(node).some((one) => {
    if (one.type === 'ThisExpression') return !hasOwnThis(thisOwner(one));
    if (one.type === 'CallExpression')
      return !/^(copy|clone|cloneDeep|fromJson|parse|createElement|querySelector\w*|getElement\w+|find|filter)$/.test(
        lastName(one.callee) ?? '',
      );
    if (one.type !== 'Identifier' && one.type !== 'MemberExpression') return false;
    if (/^\$(element|document|attrs)$/.test(lastName(one) ?? '')) return false;
    if (depth > 4) return true;
    const writes = source.writesTo(one).filter(({ value }) => value);
    const isNamedSo = SCOPE_NAME.test(lastName(one) ?? '');
    if (writes.length === 0) {
      if (isNamedSo || one.type === 'Identifier') return true;
      // `scope.child` may be a controller, but a deeper path such as `scope.user.address` is taken
      // for data.
      const isDeep =
        one.object.type === 'MemberExpression' && !SCOPE_NAME.test(lastName(one.object) ?? '');
      return !isDeep && mayBeScope(source, one.object, depth + 1);
    }
    return writes.some(({ value, position, keys }) => {
      if (position === undefined)
        return keys.length > 0 || mayBeScope(source, value as Node, depth + 1);
      // The variable is a parameter. Whatever its name, a parameter of the outermost function may be an injected
      // scope. A fourth parameter may be a controller, as in `link(scope, element, attrs, ctrl)`.
      return isNamedSo || value === callableOf(source.root) || position === 3;
    });
  });
}

/**
 * Lists every assignment to a member, such as `a.b = 1`, in a source. `identified` holds the assignments that
 * have already been traced to a particular scope, controller or service.
 */
export const assignmentsIn = (source: Source, identified: WeakSet<Node>): CodeAssignment[] =>
  source.nodes.flatMap((node): CodeAssignment[] => {
    const onto = (
      target: Node | undefined,
      key: string | undefined,
      owner?: string,
    ): CodeAssignment[] =>
      key === undefined
        ? []
        : [
            {
              key,
              owner,
              isOnUnknown: !!target && !identified.has(node) && mayBeScope(source, target),
            },
          ];
    if (node.type === 'MemberExpression' && isTarget(node))
      return onto(
        node.object,
        keyOf(node),
        /^\$?window$/.test(lastName(node.object) ?? '') ? 'window' : keyOf(node.object),
      );
    if (
      node.type === 'CallExpression' &&
      /^(set|defineProperty)$/.test(keyOf(node.callee) ?? '') &&
      node.arguments.length > 2
    )
      return onto(node.arguments[0], textValue(node.arguments[1])?.replace(/[.[].*/, ''));
    const call = node.type === 'Property' && node.parent?.parent;
    if (!call || call.type !== 'CallExpression') return [];
    return onto(
      MERGING.test(lastName(call.callee) ?? '') ? call.arguments[0] : undefined,
      keyOf(node),
    );
  });
