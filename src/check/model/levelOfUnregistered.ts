import { errorIf, type Level } from '../Finding';
import type { AppModel } from './AppModel';

/**
 * Returns the level for a name that isn't registered. It is only a warning if a block that threw
 * might have registered the name, or if the app registers names lazily and this one is no typo.
 */
export const levelOfUnregistered = (
  app: AppModel,
  provider: string,
  isTypo: unknown,
  isUnsure = false,
): Level =>
  errorIf(!app.hasFailedBlock(provider) && (isTypo || !(isUnsure || app.registersLater(provider))));
