import { moxError } from '../core/errors';
import { findLoaded, secondLoad } from './loadOrder';

/** Whether the set-up file still has to install moxkit in this window. It throws if that can't be done. */
export function needsSetUp(entry: string, jsdomSetting: string): boolean {
  if (typeof document === 'undefined') {
    throw moxError(entry, 'AngularJS needs a DOM.', `Set ${jsdomSetting} in the runner's config.`);
  }
  const twice = secondLoad(entry);
  if (twice && findLoaded()?.entry !== entry) throw moxError('moxkit', twice);
  return !twice;
}
