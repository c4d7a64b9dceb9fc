import { join } from 'node:path';
import { SERVER_VALUES_FILE } from '../../core/serverValues';
import { isFile } from './Site';

/** The project's file of what its server would supply, if it has one. */
export const findServerValues = (folder: string): string | undefined =>
  [join(folder, SERVER_VALUES_FILE)].find(isFile);
