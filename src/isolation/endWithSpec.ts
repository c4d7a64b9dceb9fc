import { type Source } from '../app/source/Source';
import { isFunctionNode, lastName, textValue, type Node } from '../app/source/syntax';
import { functionsAt } from '../app/source/uses';
import { isCalledByUser } from '../core/callSite';
import type { RanCode } from '../diagnosis/codeThatRan';
import { watchGlobalListeners, type AddedListener } from '../runner/cleanUp/listeners';
import { watchTimers, type StartedTimer } from '../runner/cleanUp/timers';
import { state } from '../runner/specState';
import { textOf } from '../app/textOf';

type Code = Pick<RanCode, 'source' | 'isFromLibrary'>;

/** As a library does that notes, in a variable of its file, that its one listener is there. */
const setsOuterVariable = (source: Source): boolean =>
  source.nodes.some((node) => node.type === 'AssignmentExpression' && source.isOutside(node.left));

/** Whether this code has the listener's text, or is the app's and adds one for its event that it doesn't spell out. */
function isAddedBy(
  { source, isFromLibrary }: Code,
  { type, listener, way }: AddedListener,
): boolean {
  const isNative = way === 'native';
  const adders = isNative ? ['addEventListener'] : ['on', 'one', 'bind'];
  const assigns = (node: Node): boolean =>
    node.type === 'AssignmentExpression' &&
    lastName(node.left) === `on${type}` &&
    !isFunctionNode(node.right);
  const adds = (node: Node): boolean => {
    if (node.type !== 'CallExpression' || node.arguments.length === 0) return false;
    const name = lastName(node.callee) ?? '';
    const types = textValue(node.arguments[0])?.split(/[\s.]/) ?? [type];
    const isForType = adders.includes(name) ? types.includes(type) : !isNative && name === type;
    return isForType && !node.arguments.some(isFunctionNode);
  };
  if (isFromLibrary) return !!source.locate(listener) && !setsOuterVariable(source);
  return !!source.locate(listener) || source.nodes.some(way === 'property' ? assigns : adds);
}

/**
 * Whether this is the app's code and has started the timer: it contains the callback, or starts such a timer
 * with a callback from elsewhere.
 */
function isStartedBy({ source, isFromLibrary }: Code, timer: StartedTimer): boolean {
  const starts = (node: Node): boolean => {
    if (node.type !== 'CallExpression' || lastName(node.callee) !== timer.starter) return false;
    const [given, delay] = node.arguments;
    if (!given || functionsAt(source, given).length > 0) return false;
    if (delay?.type === 'Literal' ? delay.value !== timer.delay : !delay && timer.delay)
      return false;
    const isBound = 'callee' in given && lastName(given.callee) === 'bind';
    // `angular.bind` gives a function that calls `apply`.
    return !isBound || /\[native code]|\.apply\(/.test(textOf(timer.callback));
  };
  if (isFromLibrary) return false;
  return (
    !!source.locate(timer.callback) || (source.nodes.some(starts) && isCalledByUser(timer.trace))
  );
}

/**
 * Ends the app's timers, and its listeners on `window` and `document`, when the injector is dropped. Those of
 * other code stay, because a library may start its own only once for the whole run.
 */
export function endWithSpec(listCode: () => Code[]): void {
  const [stopListeners, timers] = [watchGlobalListeners(), watchTimers()];
  state.shared.onEnd(() => {
    const [added, started] = [stopListeners(), [...timers]];
    const all = added.length + started.length > 0 ? listCode() : [];
    for (const one of added) if (all.some((code) => isAddedBy(code, one))) one.remove();
    for (const one of started) if (all.some((code) => isStartedBy(code, one))) one.end();
  });
}
