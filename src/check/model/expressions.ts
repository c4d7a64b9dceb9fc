import escapeRegExp from 'lodash-es/escapeRegExp';
import { loadMarkup } from '../../core/large';
import { isObject } from '../../core/objects';
import { movedBy, type TextPlace } from '../Finding';

/** A node in the syntax tree of an AngularJS expression. */
export interface ExpressionNode {
  type: string;
  name?: string;
  value?: unknown;
  operator?: string;
  computed?: boolean;
  body?: ExpressionNode[];
  expression?: ExpressionNode;
  object?: ExpressionNode;
  property?: ExpressionNode;
  callee?: ExpressionNode;
  arguments?: ExpressionNode[];
  left?: ExpressionNode;
  right?: ExpressionNode;
  consequent?: ExpressionNode;
  alternate?: ExpressionNode;
  properties?: { key: ExpressionNode; computed?: boolean }[];
}

const LITERALS = { true: true, false: false, null: null, undefined };

/** Parses an AngularJS expression. Returns undefined if it is invalid. */
export function parseExpression(text: string): ExpressionNode | undefined {
  const { Lexer, Parser } = loadMarkup() as unknown as Record<
    string,
    new (...args: unknown[]) => { ast: { ast(text: string): ExpressionNode } }
  >;
  try {
    const options = { literals: LITERALS };
    const { body = [] } = new Parser!(new Lexer!(options), undefined, options).ast.ast(
      text.trim().replace(/^::/, ''),
    );
    return body.length === 1 ? body[0]?.expression : { type: 'Program', body };
  } catch {
    return undefined;
  }
}

/**
 * Calls `visit` for each node, parents first. Names that aren't variables are skipped, such as `b`
 * in `a.b`, `{ b: 1 }` and `a | b`.
 */
export function walkTree(
  tree: ExpressionNode | undefined,
  visit: (node: ExpressionNode, parent?: ExpressionNode) => boolean | void,
  parent?: ExpressionNode,
): void {
  if (!tree || visit(tree, parent) === false) return;
  for (const [key, value] of Object.entries(tree)) {
    const isName =
      key === 'property' || key === 'key'
        ? !tree.computed
        : key === 'callee' && tree.type === 'FilterExpression';
    if (isName || !isObject(value)) continue;
    for (const child of [value].flat() as unknown as ExpressionNode[]) walkTree(child, visit, tree);
  }
}

/**
 * Splits a property path into names: `a.b['c'][d]` gives `['a', 'b', 'c', '[]']`. Any other
 * expression gives an empty list.
 */
export function namesOf(tree: ExpressionNode | undefined): string[] {
  if (tree?.type === 'Identifier') return [tree.name as string];
  if (tree?.type !== 'MemberExpression') return [];
  const key = tree.computed
    ? tree.property?.type === 'Literal'
      ? String(tree.property.value)
      : '[]'
    : tree.property?.name;
  const before = tree.object?.type === 'ThisExpression' ? [''] : namesOf(tree.object);
  return before.length > 0 ? [...before.filter(Boolean), key as string] : [];
}

/** Returns the strings that an expression may evaluate to: `ok ? 'a' : 'b'` gives `['a', 'b']`. */
export function literalsOf(tree: ExpressionNode | undefined): string[] {
  if (tree?.type === 'Literal') return typeof tree.value === 'string' ? [tree.value] : [];
  if (tree?.type === 'ConditionalExpression')
    return [tree.consequent, tree.alternate].flatMap(literalsOf);
  if (tree?.type !== 'LogicalExpression') return [];
  return [...(tree.operator === '||' ? literalsOf(tree.left) : []), ...literalsOf(tree.right)];
}

/**
 * Returns the keys of an object literal. Returns undefined for any other expression, or if a key is
 * computed.
 */
export function keysOf(tree: ExpressionNode | undefined): string[] | undefined {
  const { properties } = tree ?? {};
  if (!properties || properties.some(({ computed }) => computed)) return undefined;
  return properties.map(({ key }) => String(key.name ?? key.value));
}

/** The assumed maximum length of one character in HTML source. For example, `"` may be written as `&quot;`. */
const MAX_ENTITY_LENGTH = 6;

/**
 * Searches for the regular expression `pattern` in the HTML source of an AngularJS expression. A match
 * outside string literals is preferred. Returns the position of the match's last word, or the expression's
 * start if nothing matches.
 */
export function placeIn(
  { text, place }: { text: string; place: TextPlace },
  pattern: string,
): TextPlace {
  const written = place.text.slice(place.offset, place.offset + text.length * MAX_ENTITY_LENGTH);
  const masked = written.replace(/'[^'\n]*'|&quot;.*?&quot;/g, (quoted) =>
    ' '.repeat(quoted.length),
  );
  const found = new RegExp(pattern).exec(masked) ?? new RegExp(pattern).exec(written);
  return found ? movedBy(place, found.index + found[0].search(/[\w$-]*$/)) : place;
}

/**
 * Finds a path such as `a.b.c` in an expression, and returns the position of its last name. Look-alikes such
 * as `{ a: 1 }`, `x | a` and `x.a` are skipped.
 */
export const placeOfPath = (
  expression: { text: string; place: TextPlace },
  path: string[],
): TextPlace =>
  placeIn(
    expression,
    `(?<![\\w$]|(?<!\\bthis)\\.\\s*|[^|]\\|\\s*)(?!(?<=[{,]\\s*)[\\w$]+\\s*:)${path.map(escapeRegExp).join(`\\s*(?:\\.|\\[\\s*['"])\\s*`)}(?![\\w$])`,
  );
