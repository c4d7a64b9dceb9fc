import { currentLifetime } from '../specState';

/**
 * Lets `listener` see these events before the app does, but only during a simulated user action. An action
 * calls the returned function at its start, and calls that call's result at its end. The DOM listeners are
 * added once for each spec, for speed.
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
