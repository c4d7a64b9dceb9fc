import once from 'lodash-es/once';
import { loadFaker } from '../../core/large';
import { pick, type Random } from '../../core/random';

const list = (words: unknown): string[] => words as string[];

/** Faker's word lists. Picking from them directly is many times faster than calling Faker's methods. */
export const fakerData = once(() => {
  const { base, en } = loadFaker();
  return {
    firstNames: list(Object.values(en.person?.first_name ?? {}).flat()),
    lastNames: list(en.person?.last_name?.generic),
    words: list(en.lorem?.word),
    emailDomains: list(en.internet?.example_email),
    cities: list(en.location?.city_name),
    streetSuffixes: list(en.location?.street_suffix),
    countries: list(en.location?.country),
    countryCodes: list(base.location?.country_code?.map(({ alpha2 }) => alpha2)),
    states: list(en.location?.state),
    stateCodes: list(en.location?.state_abbr),
  };
});

export const oneOf =
  <T>(choices: readonly T[]) =>
  (random: Random): T =>
    pick(random, choices);

/** Returns a string of `count` random digits, which may start with 0. */
export function digits(random: Random, count: number): string {
  let text = '';
  for (let left = count; left > 0; left -= 6) {
    const scale = 10 ** Math.min(left, 6);
    text += String(scale + Math.floor(random() * scale)).slice(1);
  }
  return text;
}
