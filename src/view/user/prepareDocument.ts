import once from 'lodash-es/once';
import type { Element } from '../../core/types';
import { removeDialogsAtEnd } from '../../runner/cleanUp/restoreDocument';
import { findInjector } from '../../runner/specInjector';
import { state } from '../../runner/specState';

/**
 * Whether the class `ng-hide` has no effect. AngularJS normally adds a style sheet for this class. Under
 * `ng-csp` it adds none, and some versions of jsdom can't read the sheet.
 */
const lacksHidingStyle = once((): boolean => {
  const probe = document.body.appendChild(
    Object.assign(document.createElement('div'), { className: 'ng-hide' }),
  );
  const { display } = getComputedStyle(probe);
  probe.remove();
  return display !== 'none';
});

function addHidingStyle(): true {
  const style = document.head.appendChild(document.createElement('style'));
  style.textContent = '.ng-hide { display: none !important }';
  state.shared.onEnd(() => style.remove());
  return true;
}

/**
 * Prepares the document for a query or an action. It attaches ngMock's `$rootElement` if that has content,
 * because some libraries open their dialogs there.
 */
export function prepareDocument(): void {
  removeDialogsAtEnd();
  if (lacksHidingStyle()) state.shared.value(addHidingStyle);
  const root = findInjector()?.get<Element>('$rootElement')[0];
  if (!root?.firstElementChild || root.isConnected) return;
  document.body.append(root);
  state.shared.onEnd(() => root.remove());
}
