export { base, en, Faker, generateMersenne32Randomizer } from '@faker-js/faker';
