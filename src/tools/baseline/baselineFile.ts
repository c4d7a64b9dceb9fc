import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sumBy from 'lodash-es/sumBy';
import writeFileAtomic from 'write-file-atomic';
import { counted } from '../../check/reportText';
import { decodeText } from '../../core/decodeText';
import { moxError } from '../../core/errors';
import { messageOf } from '../../core/show';
import { BASELINE_FILE, type Baseline, type BaselineReport } from '../../runner/baseline';
import { displayPath } from '../page/readPage';
import { formatBaseline, parseBaseline } from './baselineText';
import { mergeReports } from './mergeReports';

/**
 * Reads the project's baseline file, which lists the known errors that don't fail a run. Returns an empty
 * baseline if there is no such file.
 */
export function readBaseline(call: string, folder: string): Baseline {
  const file = join(folder, BASELINE_FILE);
  if (!existsSync(file)) return { checks: [], errors: [], units: [] };
  try {
    return parseBaseline(decodeText(readFileSync(file)));
  } catch (error) {
    throw moxError(call, `can't read ${displayPath(file)}: ${messageOf(error)}`);
  }
}

/** Merges a run's errors into the baseline file. Returns a message that says how many errors the file now lists. */
export function acceptReports(call: string, folder: string, reports: BaselineReport[]): string {
  const file = join(folder, BASELINE_FILE);
  const merged = mergeReports(readBaseline(call, folder), reports);
  try {
    writeFileAtomic.sync(file, formatBaseline(merged));
  } catch (error) {
    throw moxError(call, `can't write ${displayPath(file)}: ${messageOf(error)}`);
  }
  const units =
    merged.units.length > 0 ? ` and ${counted(merged.units.length, 'failing unit')}` : '';
  return `${displayPath(file)} now accepts ${counted(sumBy(merged.errors, 'count'), 'error')}${units}.`;
}
