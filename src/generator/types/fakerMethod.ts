import once from 'lodash-es/once';
import { suggest } from '../../core/errors';
import { loadFaker } from '../../core/large';
import { isFunction, isObject, type Bag, type Callable } from '../../core/objects';
import { seededRandom, type Random } from '../../core/random';
import { messageOf } from '../../core/show';
import { modelError, type ValueMaker, type Options } from '../Options';

/** Faker uses this as today's date, so that a seed always gives the same dates. */
const REFERENCE_DATE = '2025-01-01T00:00:00.000Z';

let source: Random;

/** All of Faker's methods, by names such as `commerce.productName`. */
const fakerMethods = once(() => {
  const { base, en, Faker } = loadFaker();
  const randomizer = { next: () => source(), seed: () => undefined };
  const faker = new Faker({ locale: [en, base], randomizer });
  faker.setDefaultRefDate(REFERENCE_DATE);
  const methods = new Map<string, Callable>();
  for (const [area, module] of Object.entries(faker)) {
    if (!isObject(module) || /^_|definitions|fakerCore/i.test(area)) continue;
    for (const [name, method] of Object.entries(module as Bag)) {
      if (isFunction(method)) methods.set(`${area}.${name}`, method);
    }
  }
  return methods;
});

export function faker(options: Options): ValueMaker {
  const name = options.text('value');
  if (name === undefined)
    throw options.wrong('value', "a method's name, such as 'commerce.productName'");
  const method = fakerMethods().get(name);
  if (!method) {
    throw modelError(
      options.path,
      `Faker has no method "${name}".${suggest(name, fakerMethods().keys(), 'Methods')}`,
    );
  }
  const make: ValueMaker = (random) => {
    source = random;
    return method();
  };
  try {
    make(seededRandom(0));
  } catch (error) {
    throw modelError(
      options.path,
      `Faker's ${name} can't be called without arguments: ${messageOf(error)}`,
    );
  }
  return make;
}
