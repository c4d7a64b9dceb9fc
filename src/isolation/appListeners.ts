import type { Source } from '../app/source/Source';
import { isFunctionNode, lastName, textValue, type Node } from '../app/source/syntax';
import type { BuildLog } from '../diagnosis/BuildLog';
import { codeThatRan } from '../diagnosis/codeThatRan';
import { watchGlobalListeners, type AddedListener } from '../runner/page/listeners';
import { state } from '../runner/specState';

/** Whether this code has the listener's text, or adds one for its event that it doesn't spell out. */
function isAddedBy(source: Source, { type, listener, isNative }: AddedListener): boolean {
  const adders = isNative ? ['addEventListener'] : ['on', 'one', 'bind'];
  const adds = (node: Node): boolean => {
    if (node.type !== 'CallExpression' || node.arguments.length === 0) return false;
    const name = lastName(node.callee) ?? '';
    const types = textValue(node.arguments[0])?.split(/[\s.]/) ?? [type];
    const isForType = adders.includes(name) ? types.includes(type) : !isNative && name === type;
    return isForType && !node.arguments.some(isFunctionNode);
  };
  return !!source.locate(listener) || source.nodes.some(adds);
}

/**
 * Has the app's listeners on `window` and `document` go with the injector. Those of code that is
 * out of sight stay, because a library may attach its own only once for the whole run.
 */
export function endAppListeners(log: BuildLog): void {
  const stop = watchGlobalListeners();
  state.shared.onEnd(() => {
    const added = stop();
    const own =
      added.length > 0 ? codeThatRan(log).filter(({ isFromLibrary }) => !isFromLibrary) : [];
    for (const one of added) if (own.some(({ source }) => isAddedBy(source, one))) one.remove();
  });
}
