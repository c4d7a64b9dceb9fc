import { requireName } from '../core/errors';
import { parseJsonFile, readText } from '../core/files';
import type { Host } from '../core/host';
import type { Untyped } from '../core/types';
import { isAbsoluteUrl, joinUrl } from '../core/url';
import { runner } from '../runner/runner';
import { settings } from '../core/settings';

const CALL = 'getMockData';

const load = (call: string, path: string, mostBytes?: number): unknown =>
  parseJsonFile(call, runner.files.locate(path), readText(call, runner.files, path, mostBytes));

export const dataFile: Host['dataFile'] = (call, name) => {
  const folder = settings.mockDataPath;
  const fixtures = folder === undefined ? runner.fixtures?.() : undefined;
  const path = folder && !isAbsoluteUrl(name) ? joinUrl(folder, name) : name;
  return {
    location: runner.files.locate(path),
    readBytes: () => runner.files.readBytes(runner.files.locate(path)),
    read: (mostBytes): unknown =>
      fixtures
        ? JSON.parse(JSON.stringify(fixtures.readJson(name, (file) => load(call, file, mostBytes))))
        : load(call, path, mostBytes),
  };
};

/**
 * A fresh copy of a JSON file in `mox.mockDataPath`.
 *
 * @example
 * const patients = getMockData<Patient[]>('patients.json');
 */
export function getMockData<Data = Untyped>(file: string): Data {
  return dataFile(CALL, requireName(CALL, file, 'the name of a JSON file')).read() as Data;
}
