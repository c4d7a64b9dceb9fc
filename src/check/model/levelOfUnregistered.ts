import { errorIf, type Level } from '../Finding';
import type { AppModel } from './AppModel';

/**
 * Decides whether an unregistered name is an error or a warning. It is a warning if a config or run block
 * threw and might have registered the name. Unless the name looks like a typo, it is also a warning with
 * `isUnsure` or with lazy loading.
 */
export const levelOfUnregistered = (
  app: AppModel,
  provider: string,
  isTypo: unknown,
  isUnsure = false,
): Level =>
  errorIf(!app.hasFailedBlock(provider) && (isTypo || !(isUnsure || app.registersLater(provider))));
