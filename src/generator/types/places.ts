import { intBetween, pick } from '../../core/random';
import type { AddressObject } from '../model';
import type { Maker, Options } from '../Options';
import { digits, fakerData, oneOf } from './fakerData';

function address(): Maker<string> {
  const { lastNames, streetSuffixes } = fakerData();
  return (random) =>
    `${intBetween(random, 1, 9999)} ${pick(random, lastNames)} ${pick(random, streetSuffixes)}`;
}

const city = (): Maker<string> => oneOf(fakerData().cities);
const zip = (): Maker<string> => (random) => digits(random, 5);

const nameOrCode = (options: Options, full: string[], abbr: string[]): Maker<string> =>
  oneOf(options.format({ full, abbr }, 'full'));

const country = (options: Options): Maker<string> =>
  nameOrCode(options, fakerData().countries, fakerData().countryCodes);

export const placeTypes = {
  address,
  city,
  zip,
  country,
  usState: (options: Options): Maker =>
    nameOrCode(options, fakerData().states, fakerData().stateCodes),
  addressObject(options: Options): Maker<AddressObject> {
    const make = { country: country(options), city: city(), address: address(), zip: zip() };
    return (random) => ({
      country: make.country(random),
      city: make.city(random),
      address: make.address(random),
      zip: make.zip(random),
    });
  },
};
