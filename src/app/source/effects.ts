import { propertyIn } from '../members';
import { isCounter } from './idioms';
import { sourceOf, sourcesWith } from './Source';
import { around, isFunctionNode, keyOf } from './syntax';
import { isReached } from './uses';

/** Matches the types of syntax node that may have a side effect. */
const SIDE_EFFECT_NODE =
  /^(Call|New|Assignment|Update|Await|Yield|TaggedTemplate|Import)Expression$|^(For|While|DoWhile|Throw)/;

/**
 * Whether a getter is free of side effects. If it reads a property that is a getter on one of `holders`, that
 * getter is checked too.
 */
export function onlyReads(getter: unknown, holders: object[], seen = new Set<unknown>()): boolean {
  if (!getter || seen.has(getter)) return true;
  seen.add(getter);
  return !!sourceOf(getter)?.nodes.every((node) => {
    if (isCounter(node) || around(node, isCounter)) return true;
    if (SIDE_EFFECT_NODE.test(node.type) || ('operator' in node && node.operator === 'delete'))
      return false;
    const key = node.type === 'MemberExpression' && keyOf(node);
    return !key || holders.every((one) => onlyReads(propertyIn(one, key)?.get, holders, seen));
  });
}

/** Whether a factory or a constructor calls an `async` function, whose work would continue in the background. */
export const startsAsyncWork = (maker: unknown): boolean =>
  sourcesWith('async', [maker]).some(([source]) =>
    source.nodes.some(
      (node) => isFunctionNode(node) && node.async && isReached(source, node, () => false),
    ),
  );
