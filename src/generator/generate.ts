import type { IPromise, IQService, ITimeoutService } from 'angular';
import { delay } from '../backend/latency';
import { callingFile } from '../core/callSite';
import { requireOptions } from '../core/errors';
import { host } from '../core/host';
import { chance, intBetween, restartChance, seededRandom } from '../core/random';
import { checkConfig } from './checkConfig';
import { compileList, type Generation } from './compileModel';
import type { Field, GeneratorInput, Row } from './model';
import { CALL } from './Options';
import { parseModel } from './parseModel';

/**
 * The two counters are separate, so that data which a file generates at load doesn't shift the first spec's
 * indexes.
 */
const nextIndex = { inSpec: 0, outside: 0 };

let lastFile: string | undefined;

/** Data that a file makes as it loads must not depend on which files were loaded before it. */
function startEachFileAfresh(): void {
  const file = callingFile();
  if (lastFile !== undefined && file !== lastFile) {
    restartChance();
    nextIndex.outside = 0;
  }
  lastFile = file;
}

/**
 * Rows of made-up data.
 *
 * @example
 * mox.generate({ config: { rows: 3 }, model: { id: { type: 'index' }, name: { type: 'name' } } });
 */
export function generate<const Model extends Field>(input: GeneratorInput<Model>): Row<Model>[] {
  const given = requireOptions(CALL, input, ['config', 'model']);
  const config = checkConfig('config', given.config);
  const shape = parseModel(config, given.model);

  const { seed } = config;
  const place = host.isInSpec() ? 'inSpec' : 'outside';
  if (seed === undefined && host.isSpec && place === 'outside') startEachFileAfresh();
  const run: Generation =
    seed === undefined
      ? { random: chance(), firstIndex: nextIndex[place] }
      : { random: seededRandom(seed), firstIndex: 0 };
  const rows = compileList(shape, run, true)({});
  if (seed === undefined && run.usesFirstIndex) {
    if (nextIndex[place] === 0) host.onSpecEnd(() => (nextIndex[place] = 0));
    nextIndex[place] += rows.length;
  }
  return rows as Row<Model>[];
}

export interface JsonGenerator {
  generate: typeof generate;
  /** Returns the rows as a promise, after `config.delay`. A fault in the model rejects it. */
  generateData<const Model extends Field>(input: GeneratorInput<Model>): IPromise<Row<Model>[]>;
}

export function createJsonGenerator($q: IQService, $timeout: ITimeoutService): JsonGenerator {
  return {
    generate,
    generateData(input) {
      try {
        const rows = generate(input);
        const { delay: ms = 0, simulateServer } = checkConfig('config', input.config);
        if (ms === 0) return $q.when(rows);
        const wait = simulateServer ? intBetween(chance(), 0, 2 * ms) : ms;
        return delay($q, $timeout, wait).then(() => rows);
      } catch (error) {
        return $q.reject(error);
      }
    },
  };
}
