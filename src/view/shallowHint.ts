import { quoted } from '../core/show';
import { currentLog } from '../diagnosis/BuildLog';
import { shallowElements } from '../mocks/shallowDirective';
import { elementNodes } from './find';

const MOST_NAMED = 8;

/** For a query that has failed: the directives in the view whose templates are left out. */
export function shallowHint(nodes: ArrayLike<Node>): string | undefined {
  const all = elementNodes(nodes).flatMap((node) => [node, ...node.querySelectorAll('*')]);
  const names = [...new Set(all.flatMap((node) => shallowElements.get(node) ?? []))].slice(
    0,
    MOST_NAMED,
  );
  if (names.length === 0) return undefined;
  const remedy = currentLog()
    ? `add .keep(${names.map(quoted).join(', ')}) to the chain`
    : 'take it out of mockDirectives';
  return `These directives are shallow, so their templates are left out: ${names.join(', ')}. To look inside one, ${remedy}.`;
}
