import { tagOf } from '../../core/objects';
import { intBetween } from '../../core/random';
import type { ValueMaker, Options } from '../Options';
import { dateFormatter, dayjs } from './formatDate';

// The default range doesn't depend on today's date, so that a seed always gives the same dates.
const DEFAULT_RANGE: [string, string] = ['2000-01-01', '2025-12-31'];
const ISO_WITH_OFFSET = 'YYYY-MM-DDTHH:mm:ssZ';
const DAY = 86_400_000;

const DAY_FIRST = /^(\d{1,2})[-/.](\d{1,2})[-/.](\d{4})$/;
const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:?\d\d)?)?$/;

/**
 * Parses one end of a date range into its first and last millisecond. A date without a time covers the whole
 * day, and invalid input gives NaN.
 */
function spanOf(end: unknown): [first: number, last: number] {
  if (tagOf(end) === 'Date') return [Number(end), Number(end)];
  const text = typeof end === 'string' ? end.trim() : '';
  const iso = text.replace(DAY_FIRST, (_all, day: string, month: string, year: string) =>
    [year, month.padStart(2, '0'), day.padStart(2, '0')].join('-'),
  );
  const [, day, time, offset = 'Z'] = ISO.exec(iso) ?? [];
  const midnight = day ? dayjs.utc(day, 'YYYY-MM-DD', true).valueOf() : NaN;
  if (time === undefined || Number.isNaN(midnight)) return [midnight, midnight + DAY - 1];
  const instant = Date.parse(`${day}T${time}${offset.replace(/(\d\d)(\d\d)$/, '$1:$2')}`);
  return [instant, instant];
}

/**
 * Picks the end of a range that has only a start. That is the end of `DEFAULT_RANGE`, or one year after the
 * start if the start is beyond `DEFAULT_RANGE`.
 */
function openEnd(start: unknown): Date {
  const [first] = spanOf(start);
  const [, usual] = spanOf(DEFAULT_RANGE[1]);
  return new Date(first > usual ? first + 365 * DAY : usual);
}

export function date(options: Options): ValueMaker {
  const [from, to] = options.range(true) ?? DEFAULT_RANGE;
  const times = [from, to === null || to === '' || to === undefined ? openEnd(from) : to].flatMap(
    (end) => {
      const span = spanOf(end);
      if (Number.isNaN(span[0]))
        throw options.wrong('range', 'real dates: D-M-YYYY, ISO or Dates', end);
      return span;
    },
  );
  const [min, max] = [Math.min(...times), Math.max(...times)];
  const pattern = options.text('format') ?? ISO_WITH_OFFSET;
  const format = dateFormatter(pattern);

  // If the format has no milliseconds, a whole second is picked. Otherwise 10:00:00.7 could print as
  // 10:00:00, before a range that starts at 10:00:00.5.
  const [first, last] = [Math.ceil(min / 1000), Math.floor(max / 1000)];
  if (/[Sx]/.test(pattern) || first > last) return (random) => format(intBetween(random, min, max));
  return (random) => format(intBetween(random, first, last) * 1000);
}
