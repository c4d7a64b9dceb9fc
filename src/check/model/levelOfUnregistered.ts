import { errorIf, type Level } from '../Finding';
import type { AppModel } from './AppModel';

/**
 * The level of a finding about a name that isn't registered. It is a warning if the app may register more
 * later, unless the name is a typo.
 */
export const levelOfUnregistered = (
  app: AppModel,
  provider: string,
  isTypo: unknown,
  isUnsure = false,
): Level =>
  errorIf(!app.isCutShort(provider) && (isTypo || !(isUnsure || app.registersLater(provider))));
