import dayjs from 'dayjs';
import advancedFormat from 'dayjs/plugin/advancedFormat';
import customParseFormat from 'dayjs/plugin/customParseFormat';
import dayOfYear from 'dayjs/plugin/dayOfYear';
import isoWeek from 'dayjs/plugin/isoWeek';
import localizedFormat from 'dayjs/plugin/localizedFormat';
import utc from 'dayjs/plugin/utc';
import weekOfYear from 'dayjs/plugin/weekOfYear';
import weekYear from 'dayjs/plugin/weekYear';

for (const plugin of [
  utc,
  customParseFormat,
  advancedFormat,
  localizedFormat,
  dayOfYear,
  isoWeek,
  weekOfYear,
  weekYear,
]) {
  dayjs.extend(plugin);
}

export { dayjs };

type Part = (date: Date) => string | number;

const TWO_DIGITS = Array.from({ length: 60 }, (_, value) => String(value).padStart(2, '0'));
const two = (value: number): string => TWO_DIGITS[value] as string;
const three = (value: number): string => String(value).padStart(3, '0');

/** The usual tokens, which dayjs would parse anew for each date, and those of Moment that it lacks. */
const DIRECT: Record<string, Part | undefined> = {
  YYYY: (date) => String(date.getUTCFullYear()).padStart(4, '0'),
  MM: (date) => two(date.getUTCMonth() + 1),
  M: (date) => date.getUTCMonth() + 1,
  DD: (date) => two(date.getUTCDate()),
  D: (date) => date.getUTCDate(),
  HH: (date) => two(date.getUTCHours()),
  mm: (date) => two(date.getUTCMinutes()),
  ss: (date) => two(date.getUTCSeconds()),
  SSS: (date) => three(date.getUTCMilliseconds()),
  SS: (date) => three(date.getUTCMilliseconds()).slice(0, 2),
  S: (date) => three(date.getUTCMilliseconds()).slice(0, 1),
  Z: () => '+00:00',
  ZZ: () => '+0000',
  z: () => 'UTC',
  Y: (date) => date.getUTCFullYear(),
  DDD: (date) => dayjs.utc(date).dayOfYear(),
  DDDD: (date) => three(dayjs.utc(date).dayOfYear()),
  e: (date) => date.getUTCDay(),
  E: (date) => date.getUTCDay() || 7,
};

const TOKEN =
  /\[([^\]]*)\]|(LTS?|L{1,4}|l{1,4}|YYYY|YY?|M{1,4}|Do|D{1,4}|d{1,4}|HH?|hh?|kk?|mm?|ss?|S{1,3}|ZZ?|wo|ww?|WW?|gggg|GGGG|[AaQXxEez])|[^]/g;

/** A function that writes a time in UTC, in Moment's tokens. */
export function dateFormatter(format: string): (time: number) => string {
  const parts = [...format.matchAll(TOKEN)].map(([text, escaped, token]): Part => {
    if (token === undefined) return () => escaped ?? text;
    return DIRECT[token] ?? ((date) => dayjs.utc(date).format(token));
  });
  // Used again for each date, since collecting garbage is most of what generating costs.
  const date = new Date(0);
  const pieces: (string | number)[] = [];
  return (time) => {
    date.setTime(time);
    for (let at = 0; at < parts.length; at++) pieces[at] = (parts[at] as Part)(date);
    return pieces.join('');
  };
}
