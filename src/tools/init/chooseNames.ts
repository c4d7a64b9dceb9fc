import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { minimatch } from 'minimatch';
import { slashed } from '../karma/fileList';
import type { KarmaConfig } from '../karma/KarmaConfig';
import { readConfig } from '../karma/readConfig';
import { karmaConfigs, mentionsMoxkit } from './chooseSource';
import type { Manifest } from './packages';
import { CALL } from './Survey';
import { includedPatterns } from './surveyKarmaConfig';

export const FIRST_SPEC = 'app.moxkit.spec.js';

const STANDARD_CONFIGS = ['js', 'cjs', 'ts', 'coffee'].flatMap((type) => [
  `karma.conf.${type}`,
  `.config/karma.conf.${type}`,
]);

/** The last choice is a hidden folder, because Karma's patterns skip those. */
const SPEC_FOLDERS = ['spec', 'spec/moxkit', 'moxkit-spec', '.moxkit'];

/** The Karma config that `init` has written, if there is one. */
export const findOurConfig = (): string | undefined =>
  ['karma.moxkit.conf.js', 'karma.moxkit.conf.cjs', ...STANDARD_CONFIGS].find(
    (file) => existsSync(file) && mentionsMoxkit(file),
  );

/**
 * The patterns by which a config would load or exclude a new spec. A bundle may include a whole folder, as
 * `require.context` does.
 */
const claimedPatterns = (config: KarmaConfig): string[] => [
  ...includedPatterns(config),
  ...config.exclude.map((pattern) => resolve(config.basePath, pattern)),
  ...(config.webpack && existsSync('spec') ? [resolve('spec/**')] : []),
];

/** A project's own suite must not pick up the new specs, since it has no moxkit. */
async function chooseFolder(base: string | undefined): Promise<string> {
  const taken = SPEC_FOLDERS.find((folder) => existsSync(`${folder}/${FIRST_SPEC}`));
  if (taken) return taken;
  const theirs = await Promise.all(
    (base ? [base] : karmaConfigs()).map((file) =>
      readConfig(CALL, file).then(claimedPatterns, () => []),
    ),
  );
  const isFree = (folder: string): boolean =>
    !theirs
      .flat()
      .some((pattern) => minimatch(slashed(resolve(folder, FIRST_SPEC)), slashed(pattern)));
  return SPEC_FOLDERS.slice(existsSync('spec') ? 1 : 0).find(isFree) ?? '.moxkit';
}

/** The new config's name, and the folder of the specs. `base` is the config that it extends, if any. */
export async function chooseNames(
  { type }: Manifest,
  base: string | undefined,
): Promise<{ config: string; folder: string }> {
  const extension = type === 'module' ? 'cjs' : 'js';
  const isSecond = base || STANDARD_CONFIGS.some((file) => existsSync(file));
  const config =
    (!base && findOurConfig()) || `karma${isSecond ? '.moxkit' : ''}.conf.${extension}`;
  return { config, folder: await chooseFolder(base) };
}
