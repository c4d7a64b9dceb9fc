import { CALLED } from '../app/source/uses';
import { getOrCreate } from '../core/objects';
import type { Cause } from './findCause';

const GAP = '…';
/** More than this many values would not fit a line. */
const MOST_VALUES = 10;

const keyText = (key: string): string =>
  /^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key);

export const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;

/** What is read from a value, and from each of those in turn. */
type Needs = Map<string, Needs>;

function literalOf(needs: Needs, isMock: boolean): string {
  const has = (test: (key: string, isCalled: boolean) => boolean): boolean =>
    [...needs].some(([key, inner]) => test(key, inner.has(CALLED)));
  const isMethodOf = (type: object): boolean =>
    has((key, isCalled) => isCalled && key in type && !(key in {}));
  const result = needs.get(CALLED);
  if (result) {
    // A mock's method takes its result itself, but would call a function as a fake.
    const value = literalOf(result, false);
    if (isMock && !result.has(CALLED)) return value;
    return `() => ${value.startsWith('{') ? `(${value})` : value}`;
  }
  if (has((key) => ['then', 'catch', 'finally'].includes(key))) return `mox.resolves(${GAP})`;
  const item = [...needs].find(([key]) => /^\d+$/.test(key));
  if (item) return `[${literalOf(item[1], false)}]`;
  if (!isMock && (needs.has('length') || isMethodOf([]))) return `[${GAP}]`;
  if (!isMock && isMethodOf(String.prototype)) return `'${GAP}'`;
  const members = [...needs].filter(([key]) => !(key in {}) && !['call', 'apply'].includes(key));
  return members.length === 0 ? GAP : objectOf(new Map(members), isMock);
}

const objectOf = (needs: Needs, isMock: boolean): string =>
  `{ ${[...needs].map(([key, inner]) => `${keyText(key)}: ${literalOf(inner, isMock)}`).join(', ')} }`;

/** Causes as one object literal, with gaps where the spec's own values go. */
export function literalFor(causes: Cause[]): string {
  const root: Needs = new Map();
  const paths = new Map(
    causes
      .map(({ path, keys, isCalled }) => [...path, ...keys, ...(isCalled ? [CALLED] : [])])
      .map((path) => [String(path), path]),
  );
  for (const path of [...paths.values()].slice(0, MOST_VALUES))
    path.reduce((needs, key) => getOrCreate(needs, key, () => new Map()), root);
  const [first] = causes;
  // A controller is no list, though it may have a `sort`.
  if (first?.kind === 'require' && root.size === 1) {
    const [[name, needs]] = [...root] as [[string, Needs]];
    if (needs.size > 0) return `{ ${keyText(name)}: ${objectOf(needs, false)} }`;
  }
  return objectOf(root, first?.kind === 'mock' && first.path.includes(CALLED));
}

export const pathText = (path: string[]): string => path.join('.').split(`.${CALLED}`).join(CALLED);
