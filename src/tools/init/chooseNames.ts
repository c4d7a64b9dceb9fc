import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { minimatch } from 'minimatch';
import { toPosixPath } from '../karma/fileList';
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

/**
 * The possible folders for the generated specs, in order of preference. `.moxkit` is the last resort: Karma's
 * globs skip hidden folders, so no existing config loads it.
 */
const SPEC_FOLDERS = ['spec', 'spec/moxkit', 'moxkit-spec', '.moxkit'];

/** Finds a Karma config in the current folder that mentions moxkit, such as the config written by `moxkit init`. */
export const findOurConfig = (): string | undefined =>
  ['karma.moxkit.conf.js', 'karma.moxkit.conf.cjs', ...STANDARD_CONFIGS].find(
    (file) => existsSync(file) && mentionsMoxkit(file),
  );

/**
 * Returns the globs that an existing Karma config loads or excludes. The generated spec must not match any of
 * them. If the config uses webpack, `spec/**` is added, because `require.context` may bundle that whole
 * folder.
 */
const claimedPatterns = (config: KarmaConfig): string[] => [
  ...includedPatterns(config),
  ...config.exclude.map((pattern) => resolve(config.basePath, pattern)),
  ...(config.webpack && existsSync('spec') ? [resolve('spec/**')] : []),
];

/**
 * Chooses a folder for the new specs. It must be one that the project's existing Karma configs don't load:
 * they lack moxkit, so the new specs would fail under them.
 */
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
      .some((pattern) => minimatch(toPosixPath(resolve(folder, FIRST_SPEC)), toPosixPath(pattern)));
  return SPEC_FOLDERS.slice(existsSync('spec') ? 1 : 0).find(isFree) ?? '.moxkit';
}

/**
 * Chooses the new config's file name and the specs' folder. `base` is the existing config to
 * extend, if any.
 */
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
