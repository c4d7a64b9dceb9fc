import { resolve } from 'node:path';
import mergeWith from 'lodash-es/mergeWith';
import { moxError } from '../../core/errors';
import { messageOf } from '../../core/show';
import { displayPath } from '../page/readPage';
import type { KarmaConfig } from './KarmaConfig';
import { loadConfig } from './loadConfig';

/** Reads a Karma config file without starting Karma. */
export async function readConfig(call: string, file: string): Promise<KarmaConfig> {
  const config: KarmaConfig = {
    ...{ basePath: '', urlRoot: '/', files: [], exclude: [], frameworks: [], plugins: ['karma-*'] },
    ...{ preprocessors: {}, reporters: [], browsers: [], client: {} },
    // Like Karma's `config.set`, this replaces arrays and merges objects.
    set: (settings) =>
      void mergeWith(config, settings, (_old, given) => (Array.isArray(given) ? given : undefined)),
  };
  try {
    await loadConfig(config, resolve(file), resolve('.'), () => undefined);
  } catch (error) {
    throw moxError(
      call,
      `it can't read ${displayPath(file)}. ${messageOf(error).replace(/^moxkit: /, '')}`,
    );
  }
  return config;
}
