import { Usage } from '../app/source/Usage';
import { CALLED } from '../app/source/uses';
import type { Cause } from './BuildLog';

/** The structure that a missing value must have, inferred from how the app uses the value. */
export type Sample =
  | { kind: 'any' | 'text' | 'promise' }
  | { kind: 'fixed'; value: NonNullable<Cause['fixed']> }
  | { kind: 'list'; items: Sample[] }
  | { kind: 'function'; result: Sample }
  | { kind: 'object'; members: [string, Sample][] };

export const wholePath = ({ path, keys, isCalled }: Cause): string[] => [
  ...path,
  ...keys,
  ...(isCalled ? [CALLED] : []),
];

/**
 * The highest index in an array that an error message suggests. If the app reads `items[500]`, the array is
 * cut off here.
 */
const LAST_INDEX = 20;

/** Combines the values that are missing from one option, such as `bindings`, into a sample of the whole option. */
export function sampleFor(causes: Cause[]): Sample {
  const root = new Usage();
  const fixed = new Map<Usage, Cause['fixed']>();
  for (const cause of causes) {
    const usage = root.at(wholePath(cause));
    fixed.set(usage, cause.fixed ?? fixed.get(usage));
  }

  const objectOf = (members: Iterable<[string, Usage]>, isMock = false): Sample => ({
    kind: 'object',
    members: [...members].map(([key, inner]) => [key, sampleOf(inner, isMock)]),
  });

  function sampleOf(usage: Usage, isMock = false): Sample {
    const { kind, result, items } = usage;
    const value = fixed.get(usage);
    if (value !== undefined) return { kind: 'fixed', value };
    // `setupResults` takes a mock method's return value, so the sample is `load: 1` and not `load: () => 1`. But
    // it treats a function as the method itself, so a method that returns a function is written in full:
    // `load: () => () => 1`.
    if (result)
      return isMock && !result.result
        ? sampleOf(result)
        : { kind: 'function', result: sampleOf(result) };
    if (kind === 'promise') return { kind };
    if (items.length > 0) {
      const length = Math.min(LAST_INDEX, Math.max(...items.map(([index]) => index))) + 1;
      const [[, first]] = items as [[number, Usage]];
      return {
        kind: 'list',
        items: Array.from({ length }, (_, at) => sampleOf(usage.members.get(String(at)) ?? first)),
      };
    }
    if (!isMock && kind === 'text') return { kind };
    if (!isMock && (kind === 'list' || usage.members.has('length')))
      return { kind: 'list', items: [] };
    const members = [...usage.members].filter(
      ([key]) => !(key in {}) && !['call', 'apply'].includes(key),
    );
    return members.length === 0 ? { kind: 'any' } : objectOf(members, isMock);
  }

  const [first] = causes;
  if (fixed.get(root) !== undefined) return sampleOf(root);
  // The sample for a controller from a directive's `require` is always an object. Otherwise a call such as
  // `ctrl.sort()` would make it an array.
  if (first?.kind === 'require')
    return {
      kind: 'object',
      members: [...root.members].map(([name, { members }]) => [name, objectOf(members)]),
    };
  return objectOf(root.members, first?.kind === 'mock' && first.path.includes(CALLED));
}
