import { currentLifetime } from '../specState';

/**
 * Lets `listener` see the events named in `kinds` before the app does, but only during a simulated user
 * action such as a click. Call the returned function when an action begins. It returns another function, to
 * call when the action ends.
 */
export function listenDuringActions<Kind extends keyof WindowEventMap>(
  kinds: Kind[],
  listener: (event: WindowEventMap[Kind]) => void,
): () => () => void {
  const actions = new Set<object>();
  function duringActions(event: WindowEventMap[Kind]): void {
    if (actions.size > 0) listener(event);
  }
  function attach(): true {
    for (const kind of kinds) {
      window.addEventListener(kind, duringActions, true);
      currentLifetime().onEnd(() => window.removeEventListener(kind, duringActions, true));
    }
    return true;
  }
  return () => {
    currentLifetime().value(attach);
    const stop = (): void => void actions.delete(stop);
    actions.add(stop);
    return stop;
  };
}
