import { errorIf, type Level } from '../Finding';
import type { AppModel } from './AppModel';

/** The level for a name that nothing has registered through this provider. A typo is sure even in an app that loads more later. */
export const levelOfUnregistered = (
  app: AppModel,
  provider: string,
  isTypo: unknown,
  isUnsure = false,
): Level =>
  errorIf(!app.isCutShort(provider) && (isTypo || !(isUnsure || app.registersLater(provider))));
