import { errorIf, type Level } from '../Finding';
import type { AppModel } from './AppModel';

/**
 * Decides whether an unregistered name is an error or a warning. It is a warning if a config or run block
 * threw, and so may have failed to register the name. It is also a warning if `isUnsure` is set or the app
 * uses lazy loading, unless the name is a typo.
 */
export const levelOfUnregistered = (
  app: AppModel,
  provider: string,
  isTypo: unknown,
  isUnsure = false,
): Level =>
  errorIf(!app.hasFailedBlock(provider) && (isTypo || !(isUnsure || app.registersLater(provider))));
