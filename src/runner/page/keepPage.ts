import { state } from '../specState';
import { snapshotPage } from './snapshotPage';

const snapshot = (): (() => void) => snapshotPage();

// A suite that never asks for this doesn't pay for it.
let isInUse = false;

/** At a spec's start, so that what its own `afterEach` has cleaned up isn't put back. */
export function notePage(): void {
  if (isInUse) state.spec.value(snapshot);
}

/** Has the page be as it was once the injector is gone, and its `$destroy` handlers have run. */
export function keepPage(): void {
  isInUse = true;
  state.shared.onEnd(state.spec.peek(snapshot) ?? snapshotPage());
}
