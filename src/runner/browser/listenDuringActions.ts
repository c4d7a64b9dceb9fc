import { currentLifetime } from '../specState';

/**
 * Returns a function that an action calls so that `listener` sees these events first. That call returns the
 * function to stop. The listeners are added once for each spec, which is cheaper than for each action.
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
