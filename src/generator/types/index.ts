import { copyData } from '../../core/copyData';
import { pick } from '../../core/random';
import type { TypeName } from '../model';
import type { ValueType } from '../Options';
import { cardTypes } from './cards';
import { date } from './date';
import { faker } from './fakerMethod';
import { numberTypes } from './numbers';
import { peopleTypes } from './people';
import { placeTypes } from './places';
import { textTypes } from './text';

/** The value generator for each field type. The type `index` has none, because it counts the rows and isn't random. */
export const VALUE_TYPES: Record<Exclude<TypeName, 'index'>, ValueType> = {
  ...textTypes,
  ...numberTypes,
  ...peopleTypes,
  ...placeTypes,
  ...cardTypes,
  date,
  faker,
  bool: () => (random) => random() < 0.5,
  enum(options) {
    const choices = options.enums();
    return (random) => copyData(pick(random, choices));
  },
};
