import { state } from '../specState';
import { removeCookiesAtEnd } from './cookies';
import { cancelNavigations } from '../navigation/navigations';
import { snapshotDialogs, snapshotPage, type PageSnapshot } from './snapshotPage';

/** Records the document at each spec's start, so that what the spec's own `afterEach` removes isn't put back. */
export const notePage = (): void => void state.spec.value(snapshotPage);

const pageBefore = (): PageSnapshot => state.spec.peek(snapshotPage) ?? snapshotPage();

/** Restores the document once the injector is gone and its `$destroy` handlers have run. */
export function keepPage(): void {
  state.shared.onEnd(pageBefore().restore);
  removeCookiesAtEnd();
  cancelNavigations();
  keepBody();
}

function watchDialogs(): true {
  state.shared.onEnd(snapshotDialogs(pageBefore()));
  return true;
}

/** Removes any dialog that is still open when the injector is gone. */
export const keepBody = (): void => void state.shared.value(watchDialogs);
