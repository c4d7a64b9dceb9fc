import { state } from '../specState';
import { watchCookies } from './cookies';
import { cancelNavigations } from './navigations';
import { snapshotDialogs, snapshotPage, type PageSnapshot } from './snapshotPage';

/** At each spec's start, so that what its own `afterEach` has cleaned up isn't put back. */
export const notePage = (): void => void state.spec.value(snapshotPage);

const pageBefore = (): PageSnapshot => state.spec.peek(snapshotPage) ?? snapshotPage();

/** Has the page be as it was once the injector is gone, and its `$destroy` handlers have run. */
export function keepPage(): void {
  state.shared.onEnd(pageBefore().restore);
  state.shared.onEnd(watchCookies());
  cancelNavigations();
  keepBody();
}

function watchDialogs(): true {
  state.shared.onEnd(snapshotDialogs(pageBefore()));
  return true;
}

/** Has a dialog that is left open go with the injector. */
export const keepBody = (): void => void state.shared.value(watchDialogs);
