import { keyOf, outcomesOf, textValue, type Node } from '../../app/source/syntax';
import { hasMembers } from '../../core/objects';
import type { Injectable } from './AppCode';
import type { CodeModel } from './CodeModel';

/** Returns the strings that a variable or a member may hold. */
type Resolve = (node: Node) => string[];

/**
 * Returns the strings that an expression may evaluate to, if it is a literal, a choice between
 * literals, or a concatenation.
 */
export function literalTexts(node: Node | undefined, resolve: Resolve = () => []): string[] {
  const joined = (parts: (Node | string)[]): string[] => {
    const texts = parts.map((part) =>
      typeof part === 'string' ? [part] : literalTexts(part, resolve),
    );
    return texts.every(({ length }) => length === 1) ? [texts.join('')] : [];
  };
  return (node ? outcomesOf(node) : []).flatMap((one) => {
    if (one.type === 'BinaryExpression')
      return one.operator === '+' ? joined([one.left, one.right]) : [];
    if (one.type === 'TemplateLiteral')
      return joined(
        one.quasis.flatMap(({ value }, at) => [value.cooked ?? '', one.expressions[at] ?? '']),
      );
    return textValue(one) ?? resolve(one);
  });
}

/**
 * Like `literalTexts`, but also resolves variables that are assigned only once, and injected AngularJS
 * constants. `user` is the function that contains the expression.
 */
export function constantTexts(
  { sandbox }: CodeModel,
  user: Pick<Injectable, 'frame'> & Partial<Injectable>,
  start: Node | undefined,
): string[] {
  const { source, fn } = user.frame;
  const seen = new Set<Node>();
  const valueOf = (node: Node): unknown => {
    if (node.type === 'MemberExpression') {
      const owner = source.writesTo(node).length === 0 && valueOf(node.object);
      return hasMembers(owner) ? owner[keyOf(node) ?? ''] : undefined;
    }
    const [write, ...others] = node.type === 'Identifier' ? source.writesTo(node) : [];
    if (!write?.value || others.length > 0 || write.keys.length > 0 || seen.has(node))
      return undefined;
    seen.add(node);
    if (write.position === undefined) {
      const texts = literalTexts(write.value, resolve);
      return texts.length === 1 ? texts[0] : undefined;
    }
    const name = write.value === fn ? user.dependencies?.[write.position] : undefined;
    // An injected dependency is resolved only if it is an AngularJS `constant`, because a service may change
    // while the app runs.
    return name && sandbox.provider(name);
  };
  const resolve: Resolve = (node) => [valueOf(node)].filter((value) => typeof value === 'string');
  return literalTexts(start, resolve);
}
