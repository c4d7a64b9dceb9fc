import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { resolveCommand } from 'package-manager-detector/commands';
import { detect } from 'package-manager-detector/detect';
import { decodeFile, parseJsonFile } from '../../core/files';

export interface Manifest {
  type?: string;
  version?: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

export function readManifest(file: string): Manifest {
  const call = 'moxkit init';
  return existsSync(file)
    ? (parseJsonFile(call, file, decodeFile(call, file, readFileSync(file))) as Manifest)
    : {};
}

/** A package's `exports` may hide its manifest from `require`, so this looks in the folders. */
export function installedVersion(name: string, folder = resolve('.')): string | undefined {
  const { version } = readManifest(join(folder, 'node_modules', name, 'package.json'));
  return (
    version ?? (dirname(folder) === folder ? undefined : installedVersion(name, dirname(folder)))
  );
}

/** Of these packages, those that the project doesn't list, or has in an older version than is asked for. */
export function lacking(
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

export async function installCommand(packages: string[]): Promise<string[]> {
  const agent = (await detect())?.agent ?? 'npm';
  // Exact, or angular-mocks would drift away from the app's AngularJS.
  const { command = 'npm', args = [] } =
    resolveCommand(agent, 'add', ['-D', '-E', ...packages]) ?? {};
  return [command, ...args];
}
