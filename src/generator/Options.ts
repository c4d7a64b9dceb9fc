import { moxError, suggest } from '../core/errors';
import { isRecord, type Bag } from '../core/objects';
import { intBetween, type Random } from '../core/random';
import { show } from '../core/show';

export const CALL = 'JsonGenerator';
const LONGEST = 1_000_000;

/** A function that generates one random value for a field. */
export type ValueMaker<T = unknown> = (random: Random) => T;
export type ValueType = (options: Options) => ValueMaker;

export const modelError = (path: string, problem: string, hint?: string): Error =>
  moxError(CALL, `at ${path}, ${problem}`, hint);

/** Converts a numeric string such as `'5'` to a number, and returns any other value unchanged. */
export const asNumber = (value: unknown): unknown =>
  typeof value === 'string' && /^\s*[-+]?(\d+\.?\d*|\.\d+)\s*$/.test(value) ? Number(value) : value;

/** Drops the options that are `null`, because a `null` option means the same as an omitted option. */
export const withoutNulls = (given: Bag): Bag =>
  Object.fromEntries(Object.entries(given).filter(([, value]) => value !== null));

/**
 * Reads and validates the options of one field, such as `{ type: 'number', range: [1, 9] }`. Errors name the
 * field's path in the model.
 */
export class Options {
  /**
   * How much one value of this field counts towards the generator's limit on the total number of values. Long
   * text counts as more than 1.
   */
  weight = 1;
  /** The number of distinct values that the field can have, or Infinity if that is unknown. */
  distinctValues = Infinity;

  constructor(
    readonly path: string,
    readonly given: Bag,
  ) {}

  wrong(key: string, expected: string, actual: unknown = this.given[key]): Error {
    return modelError(this.path, `"${key}" must be ${expected}, but it is ${show(actual)}.`);
  }

  text(key: string): string | undefined {
    const value = this.given[key];
    if (value !== undefined && typeof value !== 'string') throw this.wrong(key, 'a string');
    return value;
  }

  /** Returns the entry of `choices` that the `format` option names, ignoring case. */
  format<T>(choices: Record<string, T>, fallback: string): T {
    const wanted = this.text('format') ?? fallback;
    const names = Object.keys(choices);
    const name = names.find((choice) => choice.toLowerCase() === wanted.toLowerCase());
    if (name !== undefined) return choices[name] as T;
    throw modelError(
      this.path,
      `there is no format "${wanted}".${suggest(wanted, names, 'Formats')}`,
    );
  }

  length(least = 0, most = LONGEST): number | undefined {
    const length = asNumber(this.given.length);
    if (length === undefined) return undefined;
    if (Number.isInteger(length) && Number(length) >= least && Number(length) <= most)
      return Number(length);
    throw this.wrong('length', `a whole number from ${least} to ${most}`);
  }

  /**
   * Returns a function that picks the length of a text. That is the `length` option, or, if `randomize` is
   * set, a random number from 1 to `length`. Also sets `weight`, so that a long text counts as several values
   * towards the generator's size limit.
   */
  lengths(fallback: number, perValue: number): ValueMaker<number> {
    const length = this.length() ?? fallback;
    this.weight = Math.max(1, length / perValue);
    if (!this.given.randomize || length === 0) return () => length;
    return (random) => intBetween(random, 1, length);
  }

  /**
   * Returns the `range` option as `[min, max]`, without checking their order. If `mayBeOpen` is true, `max`
   * may be missing.
   */
  range(mayBeOpen = false): [unknown, unknown] | undefined {
    const { range } = this.given;
    if (range === undefined) return undefined;
    if (Array.isArray(range) && (range.length === 2 || (mayBeOpen && range.length === 1)))
      return [range[0], range[1]];
    if (isRecord(range) && 'min' in range && (mayBeOpen || 'max' in range))
      return [range.min, range.max];
    throw this.wrong('range', '[min, max] or { min, max }');
  }

  numberRange(): [min: number, max: number] | undefined {
    const ends = this.range()?.map(asNumber);
    if (!ends) return undefined;
    if (!ends.every(Number.isFinite)) throw this.wrong('range', 'two numbers');
    return [Math.min(...(ends as number[])), Math.max(...(ends as number[]))];
  }

  enums(): unknown[] {
    const { enums } = this.given;
    if (!Array.isArray(enums) || enums.length === 0)
      throw this.wrong('enums', 'an array of choices');
    return enums;
  }
}
