import { intBetween, pick } from '../../core/random';
import type { AddressObject } from '../model';
import type { ValueMaker, Options } from '../Options';
import { digits, fakerData, oneOf } from './fakerData';

function address(): ValueMaker<string> {
  const { lastNames, streetSuffixes } = fakerData();
  return (random) =>
    `${intBetween(random, 1, 9999)} ${pick(random, lastNames)} ${pick(random, streetSuffixes)}`;
}

const city = (): ValueMaker<string> => oneOf(fakerData().cities);
const zip = (): ValueMaker<string> => (random) => digits(random, 5);

const nameOrCode = (options: Options, full: string[], abbr: string[]): ValueMaker<string> =>
  oneOf(options.format({ full, abbr }, 'full'));

const country = (options: Options): ValueMaker<string> =>
  nameOrCode(options, fakerData().countries, fakerData().countryCodes);

export const placeTypes = {
  address,
  city,
  zip,
  country,
  usState: (options: Options): ValueMaker =>
    nameOrCode(options, fakerData().states, fakerData().stateCodes),
  addressObject(options: Options): ValueMaker<AddressObject> {
    const make = { country: country(options), city: city(), address: address(), zip: zip() };
    return (random) => ({
      country: make.country(random),
      city: make.city(random),
      address: make.address(random),
      zip: make.zip(random),
    });
  },
};
