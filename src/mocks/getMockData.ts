import { requireName } from '../core/errors';
import { parseJsonFile, readText } from '../core/files';
import type { Untyped } from '../core/types';
import { isAbsoluteUrl, joinUrl } from '../core/url';
import { runner } from '../runner/runner';
import { settings } from '../core/settings';

const CALL = 'getMockData';

const load = (path: string): unknown =>
  parseJsonFile(CALL, runner.files.locate(path), readText(CALL, runner.files, path));

/**
 * A fresh copy of a JSON file in `mox.mockDataPath`.
 *
 * @example
 * const patients = getMockData<Patient[]>('patients.json');
 */
export function getMockData<Data = Untyped>(file: string): Data {
  requireName(CALL, file, 'the name of a JSON file');
  const folder = settings.mockDataPath;
  const fixtures = folder === undefined ? runner.fixtures?.() : undefined;
  if (fixtures) return JSON.parse(JSON.stringify(fixtures.readJson(file, load))) as Data;
  return load(folder && !isAbsoluteUrl(file) ? joinUrl(folder, file) : file) as Data;
}
