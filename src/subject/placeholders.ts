import differenceBy from 'lodash-es/differenceBy';
import mergeWith from 'lodash-es/mergeWith';
import { dependenciesOf } from '../app/injector/dependenciesOf';
import { textOf } from '../app/source/Source';
import { addStep, markChain } from '../chain/chain';
import { keep } from '../chain/verbs/isolate';
import { mockServices } from '../chain/verbs/mockServices';
import { setupResults } from '../chain/verbs/setupResults';
import { atCallSite } from '../core/callSite';
import { moxError } from '../core/errors';
import { isPlainObject, noop } from '../core/objects';
import { messageOf } from '../core/show';
import { currentLog, type Cause } from '../diagnosis/BuildLog';
import { givenEntry, sortCauses } from '../diagnosis/pasteLine';
import { sampleFor, wholePath, type Sample } from '../diagnosis/Sample';
import { markSpec } from '../runner/markSpec';
import type { SubjectOptions } from './options';

const CALL = 'mox.describeApp';

/** What stands for a value of which nothing is known, in the order that they are tried. */
const FILLERS = [(): unknown => '', (): unknown => ({}), (): unknown => []];
const MOST_BUILDS = 60;

function emptyValueOf(sample: Sample, filler: () => unknown): unknown {
  const inner = (one: Sample): unknown => emptyValueOf(one, filler);
  switch (sample.kind) {
    case 'any':
      return filler();
    case 'text':
      return '';
    case 'promise':
      return new Promise(noop);
    case 'fixed':
      return Array.isArray(sample.value) ? [] : sample.value;
    case 'list':
      return sample.item ? [inner(sample.item)] : [];
    case 'function':
      return () => inner(sample.result);
    case 'object':
      return Object.fromEntries(sample.members.map(([key, one]) => [key, inner(one)]));
  }
}

/** Adds placeholders for the mocks to the chain, and returns the options with theirs. The spec's own values win. */
function supply(inputs: Cause[], given: SubjectOptions, filler: () => unknown): SubjectOptions {
  const { options, results, kept } = sortCauses(inputs);
  const valueFor = (causes: Cause[]): unknown => emptyValueOf(sampleFor(causes), filler);
  if (kept.length > 0) addStep(CALL, () => keep(...kept));
  for (const causes of results) addStep(CALL, () => setupResults(() => valueFor(causes)));
  const placeholders = Object.fromEntries(
    options.map(([name, causes]) => [name, valueFor(causes)]),
  );
  return mergeWith(placeholders, given, (ours: unknown, own: unknown) =>
    isPlainObject(ours) && isPlainObject(own) ? undefined : own,
  );
}

/** With an empty URL, such code would load the runner's page anew. */
const mayNavigate = (): boolean =>
  !!currentLog()?.runs.some(
    ({ fn }) => dependenciesOf(fn).includes('$window') && /\.location\b/.test(textOf(fn)),
  );

const identityOf = (cause: Cause): string =>
  `${cause.kind} ${String(wholePath(cause))} ${String(cause.fixed)}`;

/** Builds a unit again and again, each time with empty values for the inputs that its failures were traced to. */
export async function withPlaceholders(
  name: string,
  given: SubjectOptions,
  build: (options: SubjectOptions) => Promise<void>,
): Promise<void> {
  const marks = [markSpec(), markChain()];
  const inputs: Cause[] = [];
  // Of the builds with the same inputs.
  let failures: unknown[] = [];
  let mocksWindow = false;
  for (let builds = 1; ; builds++) {
    try {
      return await build(supply(inputs, given, FILLERS[failures.length] as () => unknown));
    } catch (error) {
      const fresh = differenceBy(currentLog()?.missingInputs ?? [], inputs, identityOf);
      if (inputs.length + fresh.length === 0) throw error;
      inputs.push(...fresh);
      failures = fresh.length > 0 ? [] : [...failures, error];
      if (failures.length === FILLERS.length || builds === MOST_BUILDS)
        throw failedOnPlaceholders(name, inputs, failures[0] ?? error);
      mocksWindow ||= mayNavigate();
      for (const goBack of marks) goBack();
      if (mocksWindow) addStep(CALL, () => mockServices('$window'));
    }
  }
}

function failedOnPlaceholders(name: string, inputs: Cause[], error: unknown): Error {
  const better = moxError(
    CALL,
    `${name} fails with placeholders for its inputs. ${messageOf(error)}`,
    'If an empty value is the cause, correct this entry, which has all of them:',
    givenEntry(name, inputs),
  );
  return atCallSite(better, error);
}
