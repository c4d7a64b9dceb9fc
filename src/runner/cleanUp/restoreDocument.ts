import { state } from '../specState';
import { removeCookiesAtEnd } from './cookies';
import { cancelNavigations } from '../navigation/navigations';
import { snapshotDialogs, snapshotDocument, type DocumentSnapshot } from './snapshotDocument';

/**
 * Takes a snapshot of the document. Call it before the spec's `beforeEach` hooks. A later snapshot would
 * include their fixtures, and restoring it would put those fixtures back after `afterEach` had removed them.
 */
export const recordDocument = (): void => void state.spec.value(snapshotDocument);

const documentBefore = (): DocumentSnapshot =>
  state.spec.peek(snapshotDocument) ?? snapshotDocument();

/** Restores the document once the injector is gone and its `$destroy` handlers have run. */
export function restoreDocumentAtEnd(): void {
  state.shared.onEnd(documentBefore().restore);
  removeCookiesAtEnd();
  cancelNavigations();
  removeDialogsAtEnd();
}

function watchDialogs(): true {
  state.shared.onEnd(snapshotDialogs(documentBefore()));
  return true;
}

/** Removes any dialog that is still open when the injector is gone. */
export const removeDialogsAtEnd = (): void => void state.shared.value(watchDialogs);
