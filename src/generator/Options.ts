import { moxError, suggest } from '../core/errors';
import { isRecord, type Bag } from '../core/objects';
import type { Random } from '../core/random';
import { intBetween } from '../core/random';
import { show } from '../core/show';

export const CALL = 'JsonGenerator';
const LONGEST = 1_000_000;

/** Makes one value. It is built once, from a description that has been checked. */
export type Maker<T = unknown> = (random: Random) => T;
export type ValueType = (options: Options) => Maker;

export const fault = (path: string, problem: string, hint?: string): Error =>
  moxError(CALL, `at ${path}, ${problem}`, hint);

/** A number, or one that is written as text. Anything else stays as it is. */
export const asNumber = (value: unknown): unknown =>
  typeof value === 'string' && /^\s*[-+]?(\d+\.?\d*|\.\d+)\s*$/.test(value) ? Number(value) : value;

/** `null` means that an option is not given. */
export const withoutNulls = (given: Bag): Bag =>
  Object.fromEntries(Object.entries(given).filter(([, value]) => value !== null));

/** The description of one value. Each read is validated, and an error names the value's path. */
export class Options {
  /** How many values this one counts as towards the limit. Long text counts as many. */
  weight = 1;
  /** How many different values there are, where that is known. */
  variety = Infinity;

  constructor(
    readonly path: string,
    readonly given: Bag,
  ) {}

  wrong(key: string, expected: string, actual: unknown = this.given[key]): Error {
    return fault(this.path, `"${key}" must be ${expected}, but it is ${show(actual)}.`);
  }

  text(key: string): string | undefined {
    const value = this.given[key];
    if (value !== undefined && typeof value !== 'string') throw this.wrong(key, 'a string');
    return value;
  }

  /** One of `choices`, named in any letter case by `format`. */
  format<T>(choices: Record<string, T>, fallback: string): T {
    const wanted = this.text('format') ?? fallback;
    const names = Object.keys(choices);
    const name = names.find((choice) => choice.toLowerCase() === wanted.toLowerCase());
    if (name !== undefined) return choices[name] as T;
    throw fault(this.path, `there is no format "${wanted}".${suggest(wanted, names, 'Formats')}`);
  }

  length(least = 0, most = LONGEST): number | undefined {
    const length = asNumber(this.given.length);
    if (length === undefined) return undefined;
    if (Number.isInteger(length) && Number(length) >= least && Number(length) <= most)
      return Number(length);
    throw this.wrong('length', `a whole number from ${least} to ${most}`);
  }

  /**
   * The `length` option, or with `randomize` a length from 1 to that. `perValue` units count as one value
   * towards the limit.
   */
  lengths(fallback: number, perValue: number): Maker<number> {
    const length = this.length() ?? fallback;
    this.weight = Math.max(1, length / perValue);
    if (!this.given.randomize || length === 0) return () => length;
    return (random) => intBetween(random, 1, length);
  }

  /** The two ends as written, in either order. */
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
