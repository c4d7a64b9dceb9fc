import type * as acorn from 'acorn';
import { loadAcorn } from '../../core/large';

export type Node = acorn.AnyNode & { parent?: Node };
export type NodeOf<Type extends Node['type']> = Extract<Node, { type: Type }>;
export type FunctionNode = NodeOf<
  'FunctionDeclaration' | 'FunctionExpression' | 'ArrowFunctionExpression'
>;

export type ClassNode = NodeOf<'ClassDeclaration' | 'ClassExpression'>;
export type CallNode = NodeOf<'CallExpression' | 'NewExpression'>;

export const isClassNode = (node: Node): node is ClassNode => 'superClass' in node;

export const isFunctionNode = (node: Node): node is FunctionNode => 'params' in node;

/** Returns the nearest ancestor of `node` that passes the test. */
export function around<Found extends Node>(
  node: Node,
  test: (outer: Node) => outer is Found,
): Found | undefined;
export function around(node: Node, test: (outer: Node) => boolean): Node | undefined;
export function around(node: Node, test: (outer: Node) => boolean): Node | undefined {
  let outer = node.parent;
  while (outer && !test(outer)) outer = outer.parent;
  return outer;
}

export const contains = (outer: Node, node: Node): boolean =>
  outer.start <= node.start && node.end <= outer.end;

/** Returns a function node itself, or the constructor of a class node. */
export function callableOf(node: Node): FunctionNode | undefined {
  if (!isClassNode(node)) return isFunctionNode(node) ? node : undefined;
  const found = node.body.body.find((one) => 'kind' in one && one.kind === 'constructor');
  return (found as { value: FunctionNode } | undefined)?.value;
}

/**
 * Returns the function that `this` belongs to at this node: the nearest enclosing function that isn't an
 * arrow function.
 */
export const thisOwner = (node: Node): Node | undefined =>
  around(node, (outer) => isFunctionNode(outer) && outer.type !== 'ArrowFunctionExpression');

export const textValue = (node: Node | undefined): string | undefined =>
  node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;

/** Returns the key in `a.name`, `a['name']` or `{ name: 1 }`, and undefined for a computed key such as `a[b]`. */
export function keyOf(node: Node): string | undefined {
  const key = node.type === 'MemberExpression' ? node.property : 'key' in node && node.key;
  if (!key) return undefined;
  if (key.type === 'Literal') return String(key.value);
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  return 'name' in key && !(node as { computed?: boolean }).computed ? key.name : undefined;
}

/** Returns `'b'` for both `b` and `a.b`. */
export const lastName = (node: Node): string | undefined =>
  node.type === 'Identifier' ? node.name : keyOf(node);

export const isCallee = (node: Node): boolean =>
  !!node.parent && 'callee' in node.parent && node.parent.callee === node;

/** Returns the parent expression `node.key`, if a property is read from `node`. */
export const memberAt = (node: Node): NodeOf<'MemberExpression'> | undefined =>
  node.parent?.type === 'MemberExpression' && node.parent.object === node ? node.parent : undefined;

/** The value of an object literal's property. */
export const propertyOf = (object: NodeOf<'ObjectExpression'>, key: string): Node | undefined =>
  object.properties.find((one): one is acorn.Property => keyOf(one) === key)?.value;

/** The operands that an expression such as `a || b` may return unchanged. */
export function alternativesOf(node: Node): Node[] | undefined {
  switch (node.type) {
    case 'ConditionalExpression':
      return [node.consequent, node.alternate];
    case 'LogicalExpression':
      return [node.left, node.right];
    case 'SequenceExpression':
      return node.expressions.slice(-1);
    case 'AssignmentExpression':
      return [node.right];
    case 'ChainExpression':
      return [node.expression];
    default:
      return undefined;
  }
}

/**
 * Lists the expressions that `node` may evaluate to: `a ? b : c || d` gives `b`, `c` and `d`. `(a, b)` gives
 * only `b`, so a coverage counter such as Istanbul's `(counter++, value)` is skipped.
 */
export const outcomesOf = (node: Node): Node[] =>
  alternativesOf(node)?.flatMap(outcomesOf) ?? [node];

/** Lists all nodes of a syntax tree, parents before children, and sets `parent` on each. */
export function flatten(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) {
    for (const [key, value] of Object.entries(node)) {
      if (key === 'parent' || typeof value !== 'object') continue;
      for (const child of (Array.isArray(value) ? value : [value]) as (Node | null)[]) {
        if (typeof child?.type !== 'string' || child.parent) continue;
        child.parent = node;
        nodes.push(child);
      }
    }
  }
  return nodes;
}

const OPTIONS: acorn.Options = {
  ecmaVersion: 'latest',
  allowSuperOutsideMethod: true,
  allowImportExportEverywhere: true,
  checkPrivateFields: false,
  ranges: true,
};

/**
 * Parses the text of a function or a class. The tree's positions refer to the returned `code`. Returns
 * undefined for native code.
 */
export function parseFunction(text: string): { root: Node; code: string } | undefined {
  const { parseExpressionAt } = loadAcorn();
  // A method such as `load() {}` parses only inside an object literal.
  for (const code of [text, `({${text}})`]) {
    try {
      const tree = parseExpressionAt(code, 0, OPTIONS);
      const root =
        tree.type === 'ObjectExpression' ? (tree.properties[0] as acorn.Property).value : tree;
      if (isFunctionNode(root) || isClassNode(root)) return { root, code };
    } catch {
      // If the text doesn't parse as a function, the loop tries it again as a method.
    }
  }
  return undefined;
}

/**
 * Numbers the variables that a tree declares, and maps each identifier to its variable's number. Call it
 * before `flatten`, whose `parent` links make the tree circular.
 */
export function variablesIn(root: Node): Map<unknown, number> {
  const body = [{ type: 'ExpressionStatement', expression: root, range: root.range }];
  const { scopes } = loadAcorn().analyze({ type: 'Program', body, range: root.range } as never, {
    ecmaVersion: 2022,
    ignoreEval: true,
    optimistic: true,
  });
  const numbers = new Map<unknown, number>();
  for (const { identifiers, references } of scopes.flatMap(({ variables }) => variables)) {
    // eslint-scope lists a class's name as two variables, one inside the class and one outside. Both get the
    // same number.
    const number = numbers.get(identifiers[0]) ?? numbers.size;
    for (const one of [...identifiers, ...references.map(({ identifier }) => identifier)])
      numbers.set(one, number);
  }
  return numbers;
}
