import { isObject } from '../core/objects';
import { show } from '../core/show';
import type { Equals, Matcher, MatcherResult } from '../runner/runner';
import { elementNodes, htmlOf } from '../view/find';
import { unusable } from './result';

const isNode = (value: unknown): value is Node => isObject(value) && 'nodeType' in value;

/**
 * Converts a DOM node, a list of nodes or a CSS selector to an array of nodes. Returns undefined for a value
 * of another type.
 */
export function nodesOf(actual: unknown): Node[] | undefined {
  if (actual === null || actual === undefined) return [];
  if (typeof actual === 'string') return [...document.querySelectorAll(actual)];
  if (isNode(actual)) return [actual];
  if (!isObject(actual) || typeof actual.length !== 'number') return undefined;
  const items = Array.from(actual as unknown as ArrayLike<unknown>);
  return items.every(isNode) ? items : undefined;
}

export const notAnElement = (name: string, actual: unknown): MatcherResult =>
  unusable(name, `expected an element, but got ${show(actual)}.`);

export const label = (nodes: Node[]): string => htmlOf(nodes, 200) || 'the element';

/** Creates a matcher that inspects an element. If the element doesn't exist, the matcher fails even under `.not`. */
export function onElement(
  name: string,
  check: (equals: Equals, nodes: HTMLElement[], args: unknown[]) => MatcherResult,
): Matcher {
  return (equals, actual, ...args) => {
    const nodes = nodesOf(actual);
    if (!nodes) return notAnElement(name, actual);
    const elements = elementNodes(nodes);
    if (elements.length > 0) return check(equals, elements, args);
    return unusable(name, 'the element does not exist. If that is expected, use .not.toExist().');
  };
}
