import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import mapValues from 'lodash-es/mapValues';
import uniq from 'lodash-es/uniq';
import { moxError, requireName, requireOptions } from '../../core/errors';
import { htmlFilesIn } from '../page/projectFiles';
import { findInProject } from './addLibraries';
import { literalPattern } from './fileList';
import type { KarmaConfig } from './KarmaConfig';
import { loadConfig } from './loadConfig';

const CALL = 'extendConfig';

/** The config to extend (`base`), and the files to add to it. Paths are relative to `folder`. */
export interface Extension {
  folder: string;
  base: string;
  specs?: string | string[];
  /** A folder whose HTML files are served. */
  templates?: string;
}

/**
 * Loads the Chrome and Firefox launchers from moxkit's own dependencies, since the project's launchers may be
 * old or missing.
 */
const launchers = (): unknown[] => [
  /* eslint-disable @typescript-eslint/no-require-imports */
  require('karma-chrome-launcher'),
  require('karma-firefox-launcher'),
  /* eslint-enable @typescript-eslint/no-require-imports */
];

/**
 * Loads a project's own Karma config into `config`. Then it applies `settings`, and adds the moxkit plugin
 * and the specs and templates that `extension` names.
 */
export function extendConfig(
  plugin: object,
  config: KarmaConfig,
  extension: Extension,
  settings: Partial<KarmaConfig> = {},
): unknown {
  const given = requireOptions(CALL, extension, ['folder', 'base', 'specs', 'templates']);
  const folder = requireName(CALL, given.folder, '__dirname as "folder"');
  const base = resolve(folder, requireName(CALL, given.base, 'the path of a config as "base"'));
  if (!existsSync(base)) throw moxError(CALL, `"base" names ${base}, but there is no such file.`);
  const specs = [given.specs ?? []]
    .flat()
    .map((one) => resolve(folder, requireName(CALL, one, 'patterns as "specs"')));
  const templates = [given.templates ?? []]
    .flat()
    .flatMap((one) =>
      htmlFilesIn(resolve(folder, requireName(CALL, one, 'a folder as "templates"'))),
    );
  const served = uniq(templates.map((file) => dirname(file))).map((one) => ({
    pattern: `${literalPattern(one)}/*.htm?(l)`,
    included: false,
  }));
  // If `settings` names the browsers, launchers that aren't installed are dropped, because Karma would fail on
  // them. For example, the PhantomJS launcher no longer installs on many systems.
  const isMissingLauncher = (one: unknown): boolean =>
    typeof one === 'string' && /^karma-[\w-]+-launcher$/.test(one) && !findInProject(folder, one);

  return loadConfig(config, base, folder, () => {
    config.set(settings);
    config.moxkitFolder ??= folder;
    config.frameworks = [...config.frameworks.filter((name) => name !== 'moxkit'), 'moxkit'];
    config.files = [...config.files, ...(specs as never[]), ...served];
    config.plugins = settings.browsers
      ? [...config.plugins.filter((one) => !isMissingLauncher(one)), ...launchers(), plugin]
      : [...config.plugins, plugin];
    // Without a coverage reporter, instrumenting the code would only spoil the line numbers in
    // stack traces.
    if (!config.reporters.some((name) => name.startsWith('coverage')))
      config.preprocessors = mapValues(config.preprocessors, (names) =>
        [names].flat().filter((name) => name !== 'coverage'),
      );
  });
}
