import once from 'lodash-es/once';
import { intBetween, pick, type Random } from '../../core/random';
import type { ValueMaker, Options } from '../Options';
import { digits, fakerData, oneOf } from './fakerData';

const LEGAL_FORMS = {
  us: ['Inc.', 'LLC', 'Corp.', 'Ltd.', 'LLP'],
  de: ['GmbH', 'AG', 'KG', 'OHG', 'UG'],
  bg: ['OOD', 'EOOD', 'AD', 'EAD', 'ET'],
};

const lettersOnly = (names: string[]): string[] =>
  names.map((name) => name.toLowerCase().replace(/[^a-z]/g, ''));
const usernameParts = once(
  () => [lettersOnly(fakerData().firstNames), lettersOnly(fakerData().lastNames)] as const,
);

function username(separator: string): ValueMaker<string> {
  const [first, last] = usernameParts();
  return (random) =>
    `${pick(random, first)}${separator}${pick(random, last)}${intBetween(random, 1, 99)}`;
}

const BYTES = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));
const hex16 = (bits: number): string => `${BYTES[(bits >>> 8) & 0xff]}${BYTES[bits & 0xff]}`;
const bits32 = (random: Random): number => Math.floor(random() * 2 ** 32);

function uuid(random: Random): string {
  const [a, b, c, d] = [bits32(random), bits32(random), bits32(random), bits32(random)];
  const version = hex16((b & 0x0fff) | 0x4000);
  const variant = hex16(((c >>> 16) & 0x3fff) | 0x8000);
  return [
    hex16(a >>> 16) + hex16(a),
    hex16(b >>> 16),
    version,
    variant,
    hex16(c) + hex16(d >>> 16) + hex16(d),
  ].join('-');
}

function phone(options: Options): ValueMaker {
  const format = options.text('format') ?? '+code number';
  const parts = format.split(/(code|number)/);
  if (parts.length === 1) throw options.wrong('format', 'text with "code" or "number" in it');
  const ofLength =
    (min: number, max: number): ValueMaker<string> =>
    (random) =>
      intBetween(random, 1, 9) + digits(random, intBetween(random, min, max) - 1);
  const makers = parts.map((part) =>
    part === 'code' ? ofLength(1, 3) : part === 'number' ? ofLength(7, 9) : () => part,
  );
  return (random) => makers.reduce((text, make) => text + make(random), '');
}

const octet = (random: Random): number => Math.floor(random() * 256);
const IP_FORMATS: Record<string, ValueMaker> = {
  v4: (random) => `${octet(random)}.${octet(random)}.${octet(random)}.${octet(random)}`,
  v6: (random) => Array.from({ length: 8 }, () => hex16(bits32(random))).join(':'),
};

export const peopleTypes = {
  firstName: (): ValueMaker => oneOf(fakerData().firstNames),
  lastName: (): ValueMaker => oneOf(fakerData().lastNames),
  name(): ValueMaker {
    const { firstNames, lastNames } = fakerData();
    return (random) => `${pick(random, firstNames)} ${pick(random, lastNames)}`;
  },
  username: (): ValueMaker => username('_'),
  email(): ValueMaker {
    const [user, domain] = [username('.'), oneOf(fakerData().emailDomains)];
    return (random) => `${user(random)}@${domain(random)}`;
  },
  company(options: Options): ValueMaker {
    const name = oneOf(
      options.given.enums === undefined ? fakerData().lastNames : options.enums().map(String),
    );
    const form = oneOf(options.format(LEGAL_FORMS, 'us'));
    return (random) => `${name(random)} ${form(random)}`;
  },
  uuid: (): ValueMaker => uuid,
  phone,
  ip: (options: Options): ValueMaker => options.format(IP_FORMATS, 'v4'),
};
