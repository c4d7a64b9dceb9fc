import { retry } from '../../async/retry';
import { callSiteOf } from '../../core/callSite';
import type { Callable } from '../../core/objects';
import { preparePage } from './preparePage';
import { domLibrary, QUERY_ERROR } from './testingLibrary';
import { QUERY_KINDS, type Queries, type WaitOptions } from './types';

const VARIANTS = ['get', 'getAll', 'query', 'queryAll', 'find', 'findAll'];

export const QUERY_NAMES = VARIANTS.flatMap((variant) =>
  QUERY_KINDS.map((kind) => `${variant}By${kind}`),
);

/** One of Testing Library's queries, inside what `root` gives. */
export function bindQuery(name: string, root: () => Element): Callable {
  const run = (...args: unknown[]): unknown => {
    preparePage();
    const query = Reflect.get(domLibrary().queries, name.replace(/^find/, 'get')) as Callable;
    return query(root(), ...args);
  };
  if (!name.startsWith('find')) {
    return function query(...args) {
      try {
        return run(...args);
      } catch (error) {
        throw callSiteOf(query)(error);
      }
    };
  }
  return function find(match, options, wait) {
    const fromCaller = callSiteOf(find);
    return retry(name, () => run(match, options), wait as WaitOptions).catch((error: Error) => {
      // An error of the app's keeps its own place.
      throw error?.name === QUERY_ERROR ? fromCaller(error) : error;
    });
  };
}

export const createQueries = (root: () => Element): Queries =>
  Object.fromEntries(
    QUERY_NAMES.map((name) => [name, bindQuery(name, root)]),
  ) as unknown as Queries;
