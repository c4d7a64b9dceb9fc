import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { resolveCommand } from 'package-manager-detector/commands';
import { detect } from 'package-manager-detector/detect';
import { decodeFile, parseJsonFile } from '../../core/files';
import type { BrowserLauncher } from './findBrowser';
import { CALL } from './Survey';

export interface Manifest {
  type?: string;
  version?: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

export function readManifest(file: string): Manifest {
  return existsSync(file)
    ? (parseJsonFile(CALL, file, decodeFile(CALL, file, readFileSync(file))) as Manifest)
    : {};
}

/**
 * Returns a package's installed version. It searches node_modules itself, because a package's
 * `exports` may hide its package.json from `require`.
 */
export function installedVersion(name: string, folder = resolve('.')): string | undefined {
  const { version } = readManifest(join(folder, 'node_modules', name, 'package.json'));
  return (
    version ?? (dirname(folder) === folder ? undefined : installedVersion(name, dirname(folder)))
  );
}

/**
 * Returns `name@version` for each wanted package that package.json lacks, or that is installed in the wrong
 * version. A wanted version such as `1.8.3` must match exactly, while `6` means 6 or later.
 */
export function packagesToInstall(
  wanted: Record<string, string>,
  { dependencies, devDependencies }: Manifest,
): string[] {
  const listed = { ...dependencies, ...devDependencies };
  const fits = (has: string, version: string): boolean =>
    version.includes('.') ? has === version : parseInt(has) >= Number(version);
  return Object.entries(wanted)
    .filter(([name, version]) => !listed[name] || !fits(installedVersion(name) ?? '', version))
    .map(([name, version]) => `${name}@${version}`);
}

/**
 * Returns `[major, minor]` for a package that package.json lists. The installed version is used if
 * there is one, and otherwise the first version in the listed range.
 */
function listedVersion(
  name: string,
  { dependencies, devDependencies }: Manifest,
): number[] | undefined {
  const range = { ...dependencies, ...devDependencies }[name];
  const version = range && (installedVersion(name) ?? range);
  return /(\d+)(?:\.(\d+))?/
    .exec(version ?? '')
    ?.slice(1)
    .map((part) => Number(part ?? 0));
}

/**
 * The oldest supported `[major, minor]` version of each package. Karma 0.13 works, but is unsupported because
 * its server listens on every network interface.
 */
const OLDEST = { karma: [1, 7], 'karma-jasmine': [1, 1], 'jasmine-core': [2, 7] } as const;

/** Returns advice to upgrade, if the project's Karma or Jasmine is older than moxkit supports. */
export function upgradeAdvice(manifest: Manifest, usesJasmine: boolean): string[] {
  const old = Object.entries(OLDEST).flatMap(([name, least]) => {
    const [major = Infinity, minor = 0] = listedVersion(name, manifest) ?? [];
    const isOlder = major < least[0] || (major === least[0] && minor < least[1]);
    return isOlder && (usesJasmine || name === 'karma')
      ? { has: `${name} ${major}.${minor}`, needs: `${name}@${least.join('.')}` }
      : [];
  });
  if (old.length === 0) return [];
  return [
    `The project has ${old.map(({ has }) => has).join(' and ')}, which is older than moxkit is tested on. ` +
      `Upgrade to ${old.map(({ needs }) => needs).join(' ')} or later.`,
  ];
}

/**
 * Returns the Karma and Jasmine packages that the project lacks, in versions that work with the project's own
 * Karma.
 */
export function runnerPackages(
  manifest: Manifest,
  { launcher, version }: BrowserLauncher,
): { packages: Record<string, string>; notes: string[] } {
  const [karma = 6] = listedVersion('karma', manifest) ?? [];
  const [adapter, core] = karma >= 6 ? ['5', '4'] : karma >= 4 ? ['4', '3'] : ['1', '2'];
  const wanted = { karma: '6', 'karma-jasmine': adapter, 'jasmine-core': core };
  // karma-jasmine 3 and later depend on jasmine-core, so it needs no separate install.
  const bringsCore = (listedVersion('karma-jasmine', manifest)?.[0] ?? 0) >= 3;
  const absent = Object.entries(wanted).filter(
    ([name]) => !listedVersion(name, manifest) && !(name === 'jasmine-core' && bringsCore),
  );
  // Keep the project's browser launcher if it is at most one major version behind `version`. Launchers older
  // than that can't start a headless browser.
  const hasLauncher = (listedVersion(launcher, manifest)?.[0] ?? 0) >= Number(version) - 1;
  return {
    packages: { ...Object.fromEntries(absent), ...(hasLauncher ? {} : { [launcher]: version }) },
    notes: [
      ...upgradeAdvice(manifest, true),
      ...[...Object.keys(wanted), launcher]
        .filter((name) => listedVersion(name, manifest) && !installedVersion(name))
        .slice(0, 1)
        .map(
          (name) =>
            `The project lists ${name}, which is not installed. Install the project's packages.`,
        ),
    ],
  };
}

export async function installCommand(packages: string[]): Promise<string[]> {
  const agent = (await detect())?.agent ?? 'npm';
  // `-E` saves exact versions, so that angular-mocks stays at the same version as the app's AngularJS.
  const { command = 'npm', args = [] } =
    resolveCommand(agent, 'add', ['-D', '-E', ...packages]) ?? {};
  return [command, ...args];
}
