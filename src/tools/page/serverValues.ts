import { join } from 'node:path';
import { SERVER_VALUES_FILE } from '../../core/serverValues';
import { isFile } from './Site';

/**
 * Finds the project's moxkit.server.js, which defines the values that the app normally gets from
 * its server.
 */
export const findServerValues = (folder: string): string | undefined =>
  [join(folder, SERVER_VALUES_FILE)].find(isFile);
