import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import mapValues from 'lodash-es/mapValues';
import { moxError, requireName, requireOptions } from '../../core/errors';
import type { KarmaConfig } from './KarmaConfig';
import { loadConfig } from './loadConfig';

const CALL = 'extendConfig';

/** Which config to load, and what to add. The paths start from `folder`. */
export interface Extension {
  folder: string;
  base: string;
  specs?: string | string[];
}

/** The package holds these, so a project whose launchers are old or missing needs no install. */
export const launchers = (): unknown[] => [
  /* eslint-disable @typescript-eslint/no-require-imports */
  require('karma-chrome-launcher'),
  require('karma-firefox-launcher'),
  /* eslint-enable @typescript-eslint/no-require-imports */
];

/** Loads a project's own Karma config into `config`, and adds moxkit, its specs and `settings`. */
export function extendConfig(
  plugin: object,
  config: KarmaConfig,
  extension: Extension,
  settings: Partial<KarmaConfig> = {},
): unknown {
  const given = requireOptions(CALL, extension, ['folder', 'base', 'specs']);
  const folder = requireName(CALL, given.folder, '__dirname as "folder"');
  const base = resolve(folder, requireName(CALL, given.base, 'the path of a config as "base"'));
  if (!existsSync(base)) throw moxError(CALL, `"base" names ${base}, but there is no such file.`);
  const specs = [given.specs ?? []]
    .flat()
    .map((one) => resolve(folder, requireName(CALL, one, 'patterns as "specs"')));

  return loadConfig(config, base, folder, () => {
    config.set(settings);
    config.moxkitFolder ??= folder;
    config.frameworks = [...config.frameworks.filter((name) => name !== 'moxkit'), 'moxkit'];
    config.files = [...config.files, ...(specs as never[])];
    config.plugins = [...config.plugins, ...(settings.browsers ? launchers() : []), plugin];
    // With no report to write, instrumented code would only hide the source's lines.
    if (!config.reporters.some((name) => name.startsWith('coverage')))
      config.preprocessors = mapValues(config.preprocessors, (names) =>
        [names].flat().filter((name) => name !== 'coverage'),
      );
  });
}
