import { shallowElements } from '../mocks/shallowDirective';
import { elementNodes } from './find';
import { shallowRemedy } from '../diagnosis/remedies';

const MOST_NAMED = 8;

/**
 * Returns a hint to add to the error when a selector matches nothing. The hint names the view's mocked
 * directives, because their templates weren't rendered.
 */
export function shallowHint(nodes: ArrayLike<Node>): string | undefined {
  const all = elementNodes(nodes).flatMap((node) => [node, ...node.querySelectorAll('*')]);
  const names = [...new Set(all.flatMap((node) => shallowElements.get(node) ?? []))].slice(
    0,
    MOST_NAMED,
  );
  return names.length > 0 ? shallowRemedy(names) : undefined;
}
