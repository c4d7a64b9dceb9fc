// This file works out how the app's code uses a call's result, and which call in the source is executing now.
import { callingFrame } from '../../core/callSite';
import type { Source } from './Source';
import {
  alternativesOf,
  around,
  isCallee,
  isFunctionNode,
  lastName,
  memberAt,
  type CallNode,
  type Node,
} from './syntax';
import { isCondition, nextUses, usesOf } from './uses';

const functionOf = (node: Node): Node | undefined => around(node, isFunctionNode);

export const isDropped = (node: Node): boolean => node.parent?.type === 'ExpressionStatement';

/** Whether the code would throw here if the value were undefined, as `value.a` and `value()` do. */
const throwsIfUndefined = (use: Node): boolean =>
  (!!memberAt(use) || isCallee(use)) && !(use.parent as { optional?: boolean }).optional;

/**
 * Whether the code only stores a value in variables, calls it, or reads its properties. Such a value is never
 * used as a condition, and never stored where a template could read it.
 */
export const staysLocal = (source: Source, node: Node): boolean =>
  usesOf(source, node).every((use) => {
    const parent = use.parent as Node;
    if (parent.type === 'AssignmentExpression') return parent.left.type === 'Identifier';
    const isPassed = parent.type === 'VariableDeclarator' || alternativesOf(parent)?.includes(use);
    return throwsIfUndefined(use) || isDropped(use) || (isPassed && !isCondition(use));
  });

/**
 * Whether the code uses a value without testing it first, as in `value.a` with no `if (value)` before it. A
 * value for which `staysLocal` is true also counts, because such a value is never tested.
 */
export function isUsedUnguarded(source: Source, node: Node, visited: Node[] = []): boolean {
  if (throwsIfUndefined(node) || (visited.length === 0 && staysLocal(source, node))) return true;
  if (visited.includes(node)) return false;
  const goesOn = (use: Node): boolean => isUsedUnguarded(source, use, [...visited, node]);
  const next = nextUses(source, node);
  const parent = node.parent as Node;
  // If the value is returned, the callers of this function are examined in the same way.
  if (parent.type === 'ReturnStatement' || isFunctionNode(parent))
    return next.some(goesOn) && next.every((use) => isDropped(use) || goesOn(use));
  return next.some((use) => {
    const fn = functionOf(use) as Node;
    const isArgument = 'callee' in parent;
    if (
      isArgument ? use.parent === fn && 'params' in fn && fn.body !== use : fn !== functionOf(node)
    )
      return false;
    const from = isArgument ? fn.start : node.end;
    const isTest = (one: Node): boolean =>
      from <= one.end &&
      one.end <= use.end &&
      functionOf(one) === fn &&
      ((isCondition(one) && one.parent?.type !== 'UnaryExpression') ||
        one.parent?.type === 'SwitchStatement');
    return from <= use.end && !source.nodes.some(isTest) && goesOn(use);
  });
}

interface CallInSource {
  source: Source;
  node: CallNode;
}

/**
 * Narrows `calls` down to those that may be executing now. It filters by `args`, then by the function name in
 * the stack trace, then by the column. A filter that would leave no calls is skipped.
 */
export function runningCalls<One extends CallInSource>(calls: One[], args: unknown[]): One[] {
  const frame = callingFrame();
  const name = /([\w$]+)(?: \(|] \(|@)/.exec(frame)?.[1];
  const column = Number(/(\d+)\)?$/.exec(frame)?.[1]);
  const hasArguments = ({ node }: CallInSource): boolean =>
    node.arguments.some(({ type }) => type === 'SpreadElement') ||
    (node.arguments.length === args.length &&
      node.arguments.every(
        (one, at) => one.type !== 'Literal' || !!one.regex || one.value === args[at],
      ));
  const hasName = ({ node }: CallInSource): boolean => {
    const { id, parent } = functionOf(node) as {
      id?: Node;
      parent?: Node & { left?: Node; id?: Node };
    };
    const named = id ?? parent?.left ?? parent?.id ?? parent;
    return !!name && !!named && lastName(named) === name;
  };
  // A call's column in the function's text equals its column in the stack trace, unless the call is on the
  // function's first line. For `a.b()`, a stack trace gives the column of `b`.
  const hasColumn = ({ source, node: { callee } }: CallInSource): boolean => {
    const { start } = callee.type === 'MemberExpression' ? callee.property : callee;
    return start - source.code.lastIndexOf('\n', start) === column;
  };
  return [hasArguments, hasName, hasColumn].reduce(
    (left, fits) => (left.some(fits) ? left.filter(fits) : left),
    calls,
  );
}
