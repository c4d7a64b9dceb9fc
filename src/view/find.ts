import { moxError } from '../core/errors';
import { defineValue } from '../core/objects';
import { messageOf } from '../core/show';
import type { Element } from '../core/types';

export const elementNodes = (element: ArrayLike<Node>): HTMLElement[] =>
  Array.from(element).filter((node): node is HTMLElement => node.nodeType === 1);

export const wrap = (nodes: Node[]): Element =>
  angular.element(nodes as unknown as ArrayLike<HTMLElement>);

/**
 * Puts `:scope` before each selector in a comma-separated list. Matching then starts at the element, as in
 * jQuery, and `> li` is valid.
 */
function anchored(selector: string): string {
  let depth = 0;
  const rest = selector.replace(
    /\\[^]|"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|[()[\],]/g,
    (token) => {
      if (token === '(' || token === '[') depth++;
      if (token === ')' || token === ']') depth--;
      return token === ',' && depth === 0 ? ', :scope ' : token;
    },
  );
  return `:scope ${rest}`.replace(/:scope\s+:scope/g, ':scope');
}

/** The descendants that match a CSS selector, with or without jQuery. */
export function find(call: string, element: Element, selector: string): Element {
  try {
    if ('jquery' in (element as object)) return element.find(selector);
    const matches = elementNodes(element).flatMap((node) => [
      ...node.querySelectorAll(anchored(selector)),
    ]);
    return wrap([...new Set(matches)]);
  } catch (error) {
    throw moxError(call, `"${selector}" is not a valid CSS selector.`, messageOf(error));
  }
}

/** An element's HTML, for a message. */
export function htmlOf(element: ArrayLike<Node>, longest = 1500): string {
  const html = elementNodes(element)
    .map((node) => node.outerHTML)
    .join('\n');
  return html.length > longest ? `${html.slice(0, longest)}…` : html;
}

function findByCss(this: Element, selector: string): Element {
  return withCssFind(find('find', this, selector));
}

/** Makes `find` take any CSS selector, since jqLite's own takes only a tag name. */
export function withCssFind<E extends Element>(element: E): E {
  if (!('jquery' in (element as object))) defineValue(element, 'find', findByCss, false);
  return element;
}
