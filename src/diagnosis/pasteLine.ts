import groupBy from 'lodash-es/groupBy';
import uniq from 'lodash-es/uniq';
import uniqBy from 'lodash-es/uniqBy';
import { CALLED } from '../app/source/uses';
import { quoted } from '../core/show';
import { advise, currentLog, type Cause } from './BuildLog';
import { sampleFor, wholePath, type Sample } from './Sample';

const GAP = '…';
/** Suggested code with `…` gaps shows at most this many missing values, so that it stays readable. */
const MOST_VALUES = 10;

const keyText = (key: string): string =>
  /^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key);

/** Formats a sample as JavaScript. Each unknown value is written as `…`, or as `filler` if that is given. */
function literalOf(sample: Sample, filler?: string): string {
  const inner = (one: Sample): string => literalOf(one, filler);
  switch (sample.kind) {
    case 'any':
      return filler ?? GAP;
    case 'text':
      return quoted(filler ? '' : GAP);
    case 'promise':
      return filler ? 'new Promise(() => {})' : `mox.resolves(${GAP})`;
    case 'fixed':
      return typeof sample.value === 'string' && !/[\r\n]/.test(sample.value)
        ? quoted(sample.value)
        : JSON.stringify(sample.value);
    case 'list':
      return `[${sample.items.map(inner).join(', ') || (filler ? '' : GAP)}]`;
    case 'function':
      return `() => ${inner(sample.result).replace(/^\{.*/, '($&)')}`;
    case 'object':
      return `{ ${sample.members.map(([key, one]) => `${keyText(key)}: ${inner(one)}`).join(', ')} }`;
  }
}

/** Writes the object literal that supplies these missing values, with `…` where the spec's own values go. */
export const literalFor = (causes: Cause[], filler?: string): string =>
  filler
    ? literalOf(sampleFor(causes), filler)
    : literalOf(
        sampleFor(
          uniqBy([...causes].reverse(), (one) => String(wholePath(one)))
            .reverse()
            .slice(0, MOST_VALUES),
        ),
      );

export const pathText = (path: string[]): string => path.join('.').split(`.${CALLED}`).join(CALLED);

export const keepLine = (names: string[]): string => `keep(${names.map(quoted).join(', ')})`;

/**
 * Groups missing values by how a spec would supply them: through an option of `subject`, through
 * `setupResults`, or through `keep`.
 */
export function sortCauses(causes: Cause[]): {
  options: [string, Cause[]][];
  results: Cause[][];
  kept: string[];
} {
  const { mock = [], shallow = [], ...options } = groupBy(causes, 'kind');
  // Each member of a mock gets its own `setupResults` call, because a method's result and a data member are
  // written differently.
  const memberOf = ({ path }: Cause): string =>
    String(path.slice(0, Math.max(2, path.indexOf(CALLED) + 1)));
  return {
    options: Object.entries(options),
    results: Object.values(groupBy(mock, memberOf)),
    kept: uniq(shallow.map(({ path }) => String(path[0]))),
  };
}

function optionsText(options: [string, Cause[]][], kind?: string, filler?: string): string {
  const parts = options.map(([option, causes]) => `${option}: ${literalFor(causes, filler)}`);
  return `{ ${[...(kind ? [`kind: '${kind}'`] : []), ...parts].join(', ')} }`;
}

/** Writes the entry for `describeApp`'s `given` option that supplies these missing values to `name`. */
export function givenEntry(name: string, causes: Cause[], kind?: string, filler?: string): string {
  const { options, results, kept } = sortCauses(causes);
  const verbs = [
    ...(kept.length > 0 ? [keepLine(kept)] : []),
    ...results.map((one) => `setupResults(() => (${literalFor(one, filler)}))`),
  ];
  const chain = `mox.${verbs.join('.')}`;
  const withVerbs =
    options.length > 0
      ? `() => { ${chain}; return ${optionsText(options, kind, filler)}; }`
      : `() => ${chain}`;
  return `  given: { ${keyText(name)}: ${verbs.length > 0 ? withVerbs : optionsText(options, kind, filler)} }`;
}

/** Writes the `mox.subject` call that supplies these missing values. */
export const subjectLine = (name: string, causes: Cause[]): string =>
  advise(
    `  mox.subject(${quoted(name)}, ${optionsText(sortCauses(causes).options, currentLog()?.kind)})`,
    causes,
  );
