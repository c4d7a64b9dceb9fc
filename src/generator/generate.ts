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
 * The number at which `index` fields start in the next `generate` call. There are two counters, so that
 * generating data outside a spec doesn't change the indexes that the first spec gets.
 */
const nextIndex = { inSpec: 0, outside: 0 };

let lastFile: string | undefined;

/**
 * Restarts the random numbers and the index counter if the previous `generate` call came from another file.
 * Data that is generated outside a spec then doesn't depend on the order in which the files load.
 */
function startEachFileAfresh(): void {
  const file = callingFile();
  if (lastFile !== undefined && file !== lastFile) {
    restartChance();
    nextIndex.outside = 0;
  }
  lastFile = file;
}

/**
 * Generates rows of fake data from a model.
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
  /**
   * Like `generate`, but returns a promise that resolves after `config.delay`. The promise is rejected if the
   * model is invalid.
   */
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
