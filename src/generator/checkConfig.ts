import mapValues from 'lodash-es/mapValues';
import { isDuration } from '../backend/latency';
import { suggest } from '../core/errors';
import { isRecord, type Bag } from '../core/objects';
import { show } from '../core/show';
import type { CheckedConfig } from './model';
import { asNumber, modelError, Options, withoutNulls } from './Options';

export function refuseUnknownKeys(path: string, given: Bag, known: readonly string[]): void {
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  throw modelError(path, `there is no option "${unknown}".${suggest(unknown, known, 'Options')}`);
}

/** Validates a generator config. The config of a nested array may omit `rows`, and then uses `inheritedRows`. */
export function checkConfig(path: string, given: unknown, inheritedRows?: number): CheckedConfig {
  if (!isRecord(given))
    throw modelError(path, `expected an object with "rows", but got ${show(given)}.`);
  refuseUnknownKeys(path, given, ['rows', 'randomRows', 'delay', 'simulateServer', 'seed']);
  const options = new Options(path, given);
  const config = mapValues(withoutNulls(given), asNumber);
  const { rows = inheritedRows, delay = 0, seed = 0 } = config;
  if (!Number.isInteger(rows) || Number(rows) < 0)
    throw options.wrong('rows', 'a whole number, 0 or more');
  if (!isDuration(delay)) throw options.wrong('delay', 'milliseconds, 0 or more');
  if (!Number.isSafeInteger(seed)) throw options.wrong('seed', 'a whole number');
  return { ...config, rows: Number(rows) };
}
