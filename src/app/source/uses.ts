// This file traces a value forwards through source code, to the places that use it. `Flow` traces backwards,
// to where a value comes from.
import { dependenciesOf } from '../dependenciesOf';
import type { Source } from './Source';
import {
  alternativesOf,
  around,
  callableOf,
  isCallee,
  isClassNode,
  isFunctionNode,
  keyOf,
  memberAt,
  outcomesOf,
  type CallNode,
  type FunctionNode,
  type Node,
} from './syntax';

/** Marks a call in a path of keys: `a.b().c` gives `['b', CALLED, 'c']`. */
export const CALLED = '()';

/** Returns the functions in `source` that an expression such as `load` or `this.load` may refer to. */
export function functionsAt(source: Source, node: Node): FunctionNode[] {
  const isOwnMethod = node.type === 'MemberExpression' && source.pathOf(node.object) === 'this';
  const methods = (isOwnMethod ? source.nodes : []).flatMap((one) =>
    'key' in one && one.value && keyOf(one) === keyOf(node) ? one.value : [],
  );
  const written = source
    .writesTo(node)
    .flatMap(({ value, position }) => (value && position === undefined ? value : []));
  return [node, ...written, ...methods].flatMap(outcomesOf).flatMap((one) => callableOf(one) ?? []);
}

/**
 * Follows the value of `node` one step forwards, and returns the expressions that receive it. For `a = node`,
 * the result is every mention of `a`.
 */
export function nextUses(source: Source, node: Node): Node[] {
  const { parent } = node;
  const named = (target?: Node | null): Node[] =>
    target
      ? source.mentionsOf(source.pathOf(target.type === 'AssignmentPattern' ? target.left : target))
      : [];
  const next = isFunctionNode(node) || isClassNode(node) ? named(node.id) : [];
  if (!parent) return next;
  if (alternativesOf(parent)?.includes(node)) next.push(parent);
  if (parent.type === 'AssignmentExpression' && parent.right === node)
    return [...next, ...named(parent.left)];
  if (parent.type === 'VariableDeclarator' && parent.init === node)
    return [...next, ...named(parent.id)];
  if ('key' in parent && parent.value === node) {
    if ('kind' in parent && parent.kind === 'constructor') return [parent.parent?.parent as Node];
    const key = keyOf(parent);
    // The uses of a class field are the mentions of `this.key`. For a method, every `x.key` counts as a use,
    // whatever `x` is.
    if (!isFunctionNode(node))
      return parent.type === 'Property' ? [] : source.mentionsOf(`this.${key}`);
    return source.nodes.filter((one) => one.type === 'MemberExpression' && keyOf(one) === key);
  }
  if ('callee' in parent && parent.callee !== node) {
    const at = (parent.arguments as Node[]).indexOf(node);
    return [...next, ...functionsAt(source, parent.callee).flatMap((fn) => named(fn.params[at]))];
  }
  const isResult =
    parent.type === 'ReturnStatement' || ('params' in parent && parent.body === node);
  return isResult ? [...next, ...callsOf(source, around(node, isFunctionNode) as Node)] : next;
}

const knownUses = new WeakMap<Node, Set<Node>>();

/**
 * Returns every expression that may hold the value of `start`, following it through variables, properties,
 * arguments and return values.
 */
export function usesOf(source: Source, start: Node): Node[] {
  let uses = knownUses.get(start);
  if (!uses) {
    // The set is cached before it is complete, so that a function which returns itself doesn't recurse for ever.
    knownUses.set(start, (uses = new Set([start])));
    if (start.type === 'Identifier' || start.type === 'ThisExpression')
      for (const one of source.mentionsOf(source.pathOf(start))) uses.add(one);
    for (const use of uses) for (const next of nextUses(source, use)) uses.add(next);
  }
  return [...uses];
}

/** Returns the calls of `fn` within `source`. */
export const callsOf = (source: Source, fn: Node): CallNode[] =>
  usesOf(source, fn).flatMap((use) => (isCallee(use) ? (use.parent as CallNode) : []));

export const isReturned = (source: Source, node: Node, fn: FunctionNode | undefined): boolean =>
  !!fn && usesOf(source, node).some((use) => source.returnsOf(fn).includes(use));

/**
 * Whether `fn` is an entry point, or may be called from one, directly or indirectly. The entry points are the
 * source's outermost function and any function for which `isStart` is true.
 */
export function isReached(
  source: Source,
  fn: Node | undefined,
  isStart: (fn: Node) => boolean,
  seen = new Set<Node>(),
): boolean {
  if (!fn || fn === callableOf(source.root) || isStart(fn)) return true;
  if (seen.has(fn)) return false;
  seen.add(fn);
  return callsOf(source, fn).some((call) =>
    isReached(source, around(call, isFunctionNode), isStart, seen),
  );
}

/**
 * Lists the property reads and calls that the source applies to a value. `value.result.then(…)` gives
 * `['result', 'then', '()']`.
 */
export function pathsFrom(source: Source, start: Node, depth = 4): string[][] {
  return (depth === 0 ? [] : usesOf(source, start)).flatMap((use) => {
    const key = isCallee(use) ? CALLED : memberAt(use) && keyOf(use.parent as Node);
    if (key === undefined) return [];
    const rest = pathsFrom(source, use.parent as Node, depth - 1);
    return rest.length > 0 ? rest.map((path) => [key, ...path]) : [[key]];
  });
}

/**
 * Whether an expression is used as a condition, like `a` in `if (a)` or `a && b`. The operand of any unary
 * operator counts too, as in `!a` or `typeof a`.
 */
export const isCondition = (node: Node): boolean =>
  !!node.parent &&
  ('test' in node.parent
    ? node.parent.test === node
    : node.parent.type === 'LogicalExpression'
      ? node.parent.left === node
      : node.parent.type === 'UnaryExpression');

/** Returns the parameter of `fn` that receives the injected dependency `name`. */
export const parameterFor = (source: Source, fn: unknown, name: string): Node | undefined =>
  source.find(fn)?.params[dependenciesOf(fn).indexOf(name)];
