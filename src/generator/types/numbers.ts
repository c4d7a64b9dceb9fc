import { intBetween, pick } from '../../core/random';
import type { ValueMaker, Options } from '../Options';

type Range = [min: number, max: number];

const DEFAULT_RANGE: Range = [0, 1000];
const MOST_DIGITS = 15;

const overlap = (a: Range, b: Range): Range => [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
const isPossible = ([min, max]: Range): boolean => min <= max;

// Adding 0 turns -0 into 0.
const within =
  ([min, max]: Range): ValueMaker<number> =>
  (random) =>
    intBetween(random, min, max) + 0;

function makersForRanges(options: Options, ranges: Range[]): ValueMaker<number>[] {
  options.distinctValues = ranges.reduce((sum, [min, max]) => sum + max - min + 1, 0);
  return ranges.map(within);
}

const ofDigits = (count: number): Range => [count === 1 ? 0 : 10 ** (count - 1), 10 ** count - 1];

function wholeRange(options: Options): Range | undefined {
  const range = options.numberRange();
  if (!range) return undefined;
  const whole: Range = [Math.ceil(range[0]), Math.floor(range[1])];
  if (!whole.every(Number.isSafeInteger)) throw options.wrong('range', 'within the safe integers');
  if (!isPossible(whole)) throw options.wrong('range', 'wide enough to hold a whole number');
  return whole;
}

function number(options: Options): ValueMaker {
  const range = wholeRange(options);
  const length = options.length(1, MOST_DIGITS);
  if (length === undefined)
    return makersForRanges(options, [range ?? DEFAULT_RANGE])[0] as ValueMaker;

  const counts = options.given.randomize ? Array.from({ length }, (_, at) => at + 1) : [length];
  const bands = counts.map(ofDigits);
  const negatives = bands.map(([min, max]): Range => [-max, -Math.max(min, 1)]);
  const inRange = range
    ? [...bands, ...negatives].map((band) => overlap(band, range)).filter(isPossible)
    : [];
  // If no number in `range` has the number of digits that `length` asks for, `range` is ignored.
  const makers = makersForRanges(options, inRange.length > 0 ? inRange : bands);
  return (random) => pick(random, makers)(random);
}

function float(options: Options): ValueMaker {
  const [min, max] = options.numberRange() ?? DEFAULT_RANGE;
  const decimals = options.length(0, MOST_DIGITS);
  // This uses a weighted sum, because `max - min` can overflow.
  const anywhere: ValueMaker<number> = (random) => {
    const share = random();
    return Math.min(max, Math.max(min, min * (1 - share) + max * share));
  };
  if (decimals === undefined) return anywhere;

  const scale = 10 ** decimals;
  // `Math.ceil` and `Math.floor` would be off by one here, because 0.07 * 100 is slightly more than 7. So
  // each bound is rounded, and then moved inwards if it is out of range.
  const [low, high] = [Math.round(min * scale), Math.round(max * scale)];
  const steps: Range = [low / scale < min ? low + 1 : low, high / scale > max ? high - 1 : high];
  if (Math.max(-low, high) >= 10 ** MOST_DIGITS) {
    return (random) => Math.min(max, Math.max(min, Number(anywhere(random).toFixed(decimals))));
  }
  if (!isPossible(steps)) {
    throw options.wrong('range', `wide enough to hold a number with ${decimals} decimals`);
  }
  const [step] = makersForRanges(options, [steps]) as [ValueMaker<number>];
  return (random) => step(random) / scale;
}

export const numberTypes = { number, float };
