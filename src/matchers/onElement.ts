import { isObject } from '../core/objects';
import { show } from '../core/show';
import type { Equals, Matcher, MatcherResult } from '../runner/runner';
import { elementNodes, htmlOf } from '../view/find';
import { unusable } from './result';

const isNode = (value: unknown): value is Node => isObject(value) && 'nodeType' in value;

/** The nodes of a DOM node, a list of them, or a selector on the page. */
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

/** Makes a matcher for an element's content. A missing element fails it, with or without `.not`. */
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
