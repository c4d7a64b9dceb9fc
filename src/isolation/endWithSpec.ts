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

/**
 * Whether a function assigns a variable that is declared outside it, as in `isListening = true`. A library
 * may use such a flag to add a listener only once, and removing that listener would break later specs.
 */
const setsOuterVariable = (source: Source): boolean =>
  source.nodes.some((node) => node.type === 'AssignmentExpression' && source.isOutside(node.left));

/**
 * Guesses whether the function in `source` added this listener, by looking for the listener's text in that
 * function. If the function is the app's own, a call such as `on('resize', handler)` for the same event type
 * also counts.
 */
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
 * Guesses whether the function in `source` started this timer, by looking in that function for the callback's
 * text or for a matching call such as `setTimeout(tick, 100)`. Returns false for a library's function.
 */
function isStartedBy({ source, isFromLibrary }: Code, timer: StartedTimer): boolean {
  const starts = (node: Node): boolean => {
    if (node.type !== 'CallExpression' || lastName(node.callee) !== timer.starter) return false;
    const [given, delay] = node.arguments;
    if (!given || functionsAt(source, given).length > 0) return false;
    if (delay?.type === 'Literal' ? delay.value !== timer.delay : !delay && timer.delay)
      return false;
    const isBound = 'callee' in given && lastName(given.callee) === 'bind';
    // A call such as `setTimeout(tick.bind(this))` matches only if the timer's callback is a bound function. The
    // text of such a function contains `[native code]`, or `.apply(` if `angular.bind` made it.
    return !isBound || /\[native code]|\.apply\(/.test(textOf(timer.callback));
  };
  if (isFromLibrary) return false;
  return (
    !!source.locate(timer.callback) || (source.nodes.some(starts) && isCalledByUser(timer.trace))
  );
}

/**
 * When the injector is discarded, this cancels the app's timers and removes its listeners on `window` and
 * `document`. Other timers and listeners stay, because a library may set them up only once for the whole run.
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
