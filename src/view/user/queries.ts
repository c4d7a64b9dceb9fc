import { retry } from '../../async/retry';
import { atCallSite } from '../../core/callSite';
import type { Callable } from '../../core/objects';
import { prepareDocument } from './prepareDocument';
import { testingLibrary } from './testingLibrary';
import { QUERY_KINDS, type Queries, type WaitOptions } from './types';

const VARIANTS = ['get', 'getAll', 'query', 'queryAll', 'find', 'findAll'];

export const QUERY_NAMES = VARIANTS.flatMap((variant) =>
  QUERY_KINDS.map((kind) => `${variant}By${kind}`),
);

/** Returns one of Testing Library's queries, bound to the element that `root` returns. */
export function bindQuery(name: string, root: () => Element): Callable {
  const run = (...args: unknown[]): unknown => {
    prepareDocument();
    const query = Reflect.get(
      testingLibrary().dom.queries,
      name.replace(/^find/, 'get'),
    ) as Callable;
    return query(root(), ...args);
  };
  if (name.startsWith('find'))
    return (match, options, wait) => retry(name, () => run(match, options), wait as WaitOptions);
  return (...args) => {
    try {
      return run(...args);
    } catch (error) {
      throw atCallSite(error);
    }
  };
}

export const createQueries = (root: () => Element): Queries =>
  Object.fromEntries(
    QUERY_NAMES.map((name) => [name, bindQuery(name, root)]),
  ) as unknown as Queries;
