import { errorIf, type Level } from '../Finding';
import type { AppModel } from './AppModel';

/**
 * Decides whether a name that isn't registered is an error or a warning. It is always a warning if a config
 * or run block that might have registered it threw. Otherwise a typo is an error. Any other name is an error
 * unless `isUnsure` is set or the app uses lazy loading.
 */
export const levelOfUnregistered = (
  app: AppModel,
  provider: string,
  isTypo: unknown,
  isUnsure = false,
): Level =>
  errorIf(!app.hasFailedBlock(provider) && (isTypo || !(isUnsure || app.registersLater(provider))));
