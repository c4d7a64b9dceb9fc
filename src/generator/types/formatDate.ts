import dayjs from 'dayjs';
import advancedFormat from 'dayjs/plugin/advancedFormat';
import customParseFormat from 'dayjs/plugin/customParseFormat';
import dayOfYear from 'dayjs/plugin/dayOfYear';
import isoWeek from 'dayjs/plugin/isoWeek';
import localizedFormat from 'dayjs/plugin/localizedFormat';
import utc from 'dayjs/plugin/utc';
import weekOfYear from 'dayjs/plugin/weekOfYear';

for (const plugin of [
  utc,
  customParseFormat,
  advancedFormat,
  localizedFormat,
  dayOfYear,
  isoWeek,
  weekOfYear,
]) {
  dayjs.extend(plugin);
}

export { dayjs };

type TokenFormatter = (date: Date) => string | number;

const TWO_DIGITS = Array.from({ length: 60 }, (_, value) => String(value).padStart(2, '0'));
const two = (value: number): string => TWO_DIGITS[value] as string;

const padded = (value: number, digits: number): string => String(value).padStart(digits, '0');

const SUFFIXES = ['th', 'st', 'nd', 'rd'];
const ordinal = (value: number): string =>
  `${value}${(Math.floor((value % 100) / 10) !== 1 && SUFFIXES[value % 10]) || 'th'}`;

const NUMBERS: Record<string, (date: Date) => number> = {
  M: (date) => date.getUTCMonth() + 1,
  Q: (date) => Math.floor(date.getUTCMonth() / 3) + 1,
  D: (date) => date.getUTCDate(),
  DDD: (date) => dayjs.utc(date).dayOfYear(),
  d: (date) => date.getUTCDay(),
  w: (date) => dayjs.utc(date).week(),
  W: (date) => dayjs.utc(date).isoWeek(),
  y: (date) => date.getUTCFullYear(),
};

// A week that spans New Year belongs to the year in which its Saturday falls. For an ISO week, Thursday decides.
const weekYear = (date: Date): number => dayjs.utc(date).day(6).year();
const isoWeekYear = (date: Date): number => dayjs.utc(date).isoWeekYear();

/**
 * Builds the format tokens for a year, such as `YY`, `YYYY` and `YYYYY`. For 2025, these print `25`, `2025`
 * and `02025`.
 */
const yearTokens = (letter: string, year: (date: Date) => number): [string, TokenFormatter][] =>
  [2, 4, 5].map((digits) => [
    letter.repeat(digits),
    (date) => padded(digits === 2 ? year(date) % 100 : year(date), digits),
  ]);

const each = (
  tokens: string[],
  part: (token: string) => TokenFormatter,
): [string, TokenFormatter][] => tokens.map((token) => [token, part(token)]);

/**
 * The format tokens that are implemented here and not by dayjs. They are the common tokens, which are faster
 * this way, and the Moment.js tokens that dayjs lacks.
 */
const DIRECT = new Map<string, TokenFormatter>([
  ...Object.entries(NUMBERS),
  ...Object.entries(NUMBERS).map(([token, read]): [string, TokenFormatter] => [
    `${token}o`,
    (date) => ordinal(read(date)),
  ]),
  ...yearTokens('Y', (date) => date.getUTCFullYear()),
  ...yearTokens('g', weekYear),
  ...yearTokens('G', isoWeekYear),
  ...each(
    ['yy', 'yyy', 'yyyy'],
    ({ length }) =>
      (date) =>
        padded(date.getUTCFullYear(), length),
  ),
  ...each(
    Array.from({ length: 9 }, (_, at) => 'S'.repeat(at + 1)),
    ({ length }) =>
      (date) =>
        padded(date.getUTCMilliseconds(), 3).padEnd(length, '0').slice(0, length),
  ),
  ...each(['N', 'NN', 'NNN', 'NNNNN'], () => () => 'AD'),
  ...Object.entries<TokenFormatter>({
    Y: (date) => padded(date.getUTCFullYear(), 4),
    YYYYYY: (date) => `+${padded(date.getUTCFullYear(), 6)}`,
    MM: (date) => two(date.getUTCMonth() + 1),
    DD: (date) => two(date.getUTCDate()),
    DDDD: (date) => padded(dayjs.utc(date).dayOfYear(), 3),
    HH: (date) => two(date.getUTCHours()),
    mm: (date) => two(date.getUTCMinutes()),
    ss: (date) => two(date.getUTCSeconds()),
    e: (date) => date.getUTCDay(),
    E: (date) => date.getUTCDay() || 7,
    NNNN: () => 'Anno Domini',
    Z: () => '+00:00',
    ZZ: () => '+0000',
    z: () => 'UTC',
    zz: () => 'Coordinated Universal Time',
  }),
]);

const BY_DAYJS =
  'LTS LT L LL LLL LLLL l ll lll llll MMM MMMM dd ddd dddd ww WW H h hh k kk m s A a X x'.split(
    ' ',
  );
const TOKENS = [...DIRECT.keys(), ...BY_DAYJS].sort((a, b) => b.length - a.length);

/**
 * Matches one piece of a date format: `[literal text]`, a token such as `YYYY`, or a single character. A
 * backslash before a token or a character makes it literal text.
 */
const PIECE = new RegExp(`\\[([^[]*)\\]|(\\\\)?(${TOKENS.join('|')}|[^])`, 'g');

/** Compiles a Moment.js format, such as `YYYY-MM-DD`, into a function that formats a timestamp in UTC. */
export function dateFormatter(format: string): (time: number) => string {
  const parts = [...format.matchAll(PIECE)].map(
    ([, bracketed, backslash, token = '']): TokenFormatter => {
      if (bracketed !== undefined || backslash || !TOKENS.includes(token))
        return () => bracketed ?? token.replace('\\', '');
      return DIRECT.get(token) ?? ((date) => dayjs.utc(date).format(token));
    },
  );
  // One Date object is reused, because garbage collection is most of the cost of generating.
  const date = new Date(0);
  const pieces: (string | number)[] = [];
  return (time) => {
    date.setTime(time);
    for (let at = 0; at < parts.length; at++) pieces[at] = (parts[at] as TokenFormatter)(date);
    return pieces.join('');
  };
}
