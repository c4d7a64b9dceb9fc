import once from 'lodash-es/once';
import { intBetween, pick, type Random } from '../../core/random';
import type { Maker, Options } from '../Options';
import { digits, fakerData, oneOf } from './fakerData';

const LEGAL_FORMS = {
  us: ['Inc.', 'LLC', 'Corp.', 'Ltd.', 'LLP'],
  de: ['GmbH', 'AG', 'KG', 'OHG', 'UG'],
  bg: ['OOD', 'EOOD', 'AD', 'EAD', 'ET'],
};

const plain = (names: string[]): string[] =>
  names.map((name) => name.toLowerCase().replace(/[^a-z]/g, ''));
const handleParts = once(
  () => [plain(fakerData().firstNames), plain(fakerData().lastNames)] as const,
);

function handle(separator: string): Maker<string> {
  const [first, last] = handleParts();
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

function phone(options: Options): Maker {
  const format = options.text('format') ?? '+code number';
  const parts = format.split(/(code|number)/);
  if (parts.length === 1) throw options.wrong('format', 'text with "code" or "number" in it');
  const ofLength =
    (min: number, max: number): Maker<string> =>
    (random) =>
      intBetween(random, 1, 9) + digits(random, intBetween(random, min, max) - 1);
  const makers = parts.map((part) =>
    part === 'code' ? ofLength(1, 3) : part === 'number' ? ofLength(7, 9) : () => part,
  );
  return (random) => makers.reduce((text, make) => text + make(random), '');
}

const octet = (random: Random): number => Math.floor(random() * 256);
const IP_FORMATS: Record<string, Maker> = {
  v4: (random) => `${octet(random)}.${octet(random)}.${octet(random)}.${octet(random)}`,
  v6: (random) => Array.from({ length: 8 }, () => hex16(bits32(random))).join(':'),
};

export const peopleTypes = {
  firstName: (): Maker => oneOf(fakerData().firstNames),
  lastName: (): Maker => oneOf(fakerData().lastNames),
  name(): Maker {
    const { firstNames, lastNames } = fakerData();
    return (random) => `${pick(random, firstNames)} ${pick(random, lastNames)}`;
  },
  username: (): Maker => handle('_'),
  email(): Maker {
    const [user, domain] = [handle('.'), oneOf(fakerData().emailDomains)];
    return (random) => `${user(random)}@${domain(random)}`;
  },
  company(options: Options): Maker {
    const name = oneOf(
      options.given.enums === undefined ? fakerData().lastNames : options.enums().map(String),
    );
    const form = oneOf(options.format(LEGAL_FORMS, 'us'));
    return (random) => `${name(random)} ${form(random)}`;
  },
  uuid: (): Maker => uuid,
  phone,
  ip: (options: Options): Maker => options.format(IP_FORMATS, 'v4'),
};
