import { CALLED } from '../app/source/uses';
import { getOrCreate } from '../core/objects';
import type { Cause } from './BuildLog';

/** The shape that a missing value must have, going by what the app does with it. */
export type Sample =
  | { kind: 'any' | 'text' | 'promise' }
  | { kind: 'fixed'; value: NonNullable<Cause['fixed']> }
  | { kind: 'list'; item?: Sample }
  | { kind: 'function'; result: Sample }
  | { kind: 'object'; members: [string, Sample][] };

/** What is read from a value, and from each of those in turn. */
type Needs = Map<string, Needs> & Pick<Cause, 'fixed'>;

export const wholePath = ({ path, keys, isCalled }: Cause): string[] => [
  ...path,
  ...keys,
  ...(isCalled ? [CALLED] : []),
];

function sampleOf(needs: Needs, isMock: boolean): Sample {
  if (needs.fixed !== undefined) return { kind: 'fixed', value: needs.fixed };
  const isMethodOf = (type: object): boolean =>
    [...needs].some(([key, inner]) => inner.has(CALLED) && key in type && !(key in {}));
  const called = needs.get(CALLED);
  if (called) {
    // A mock's method takes its result itself, but would call a function as a fake.
    const result = sampleOf(called, false);
    return isMock && !called.has(CALLED) ? result : { kind: 'function', result };
  }
  if (['then', 'catch', 'finally'].some((key) => needs.has(key))) return { kind: 'promise' };
  const item = [...needs].find(([key]) => /^\d+$/.test(key));
  if (item) return { kind: 'list', item: sampleOf(item[1], false) };
  if (!isMock && (needs.has('length') || isMethodOf([]))) return { kind: 'list' };
  if (!isMock && isMethodOf(String.prototype)) return { kind: 'text' };
  const members = [...needs].filter(([key]) => !(key in {}) && !['call', 'apply'].includes(key));
  return members.length === 0 ? { kind: 'any' } : objectOf(members, isMock);
}

const objectOf = (members: Iterable<[string, Needs]>, isMock: boolean): Sample => ({
  kind: 'object',
  members: [...members].map(([key, inner]) => [key, sampleOf(inner, isMock)]),
});

/** Causes of one kind, as the value of the option that gives them. */
export function sampleFor(causes: Cause[]): Sample {
  const root: Needs = new Map();
  for (const cause of causes) {
    const leaf = wholePath(cause).reduce(
      (needs, key) => getOrCreate(needs, key, () => new Map()),
      root,
    );
    leaf.fixed = cause.fixed ?? leaf.fixed;
  }
  const [first] = causes;
  if (root.fixed !== undefined) return sampleOf(root, false);
  // A controller is no list, though it may have a `sort`.
  if (first?.kind === 'require')
    return {
      kind: 'object',
      members: [...root].map(([name, needs]) => [
        name,
        needs.size > 0 ? objectOf(needs, false) : sampleOf(needs, false),
      ]),
    };
  return objectOf(root, first?.kind === 'mock' && first.path.includes(CALLED));
}
