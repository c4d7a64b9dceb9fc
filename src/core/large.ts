import type * as acorn from './large/acorn';
import type * as compression from './large/compression';
import type * as faker from './large/faker';
import type * as markup from './large/markup';
import type * as sourceMaps from './large/sourceMaps';
import type * as testingLibrary from './large/testingLibrary';

// These functions load the large libraries on first use, each from its own built file. That matters in Jest,
// which reloads every module for each spec file.

/* eslint-disable @typescript-eslint/no-require-imports */
export const loadAcorn = (): typeof acorn => require('./large/acorn') as typeof acorn;
export const loadCompression = (): typeof compression =>
  require('./large/compression') as typeof compression;
export const loadFaker = (): typeof faker => require('./large/faker') as typeof faker;
export const loadMarkup = (): typeof markup => require('./large/markup') as typeof markup;
export const loadSourceMaps = (): typeof sourceMaps =>
  require('./large/sourceMaps') as typeof sourceMaps;
export const loadTestingLibrary = (): typeof testingLibrary =>
  require('./large/testingLibrary') as typeof testingLibrary;
