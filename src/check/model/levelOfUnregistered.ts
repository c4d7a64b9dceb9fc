import { errorIf, type Level } from '../Finding';
import type { AppModel } from './AppModel';

/**
 * Decides whether an unregistered name is an error or a warning. It is always a warning if a config or run
 * block that might have registered the name threw. Otherwise, a typo is an error, and any other name is a
 * warning only if `isUnsure` is set or the app uses lazy loading.
 */
export const levelOfUnregistered = (
  app: AppModel,
  provider: string,
  isTypo: unknown,
  isUnsure = false,
): Level =>
  errorIf(!app.hasFailedBlock(provider) && (isTypo || !(isUnsure || app.registersLater(provider))));
