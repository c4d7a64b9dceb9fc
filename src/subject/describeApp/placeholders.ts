import mergeWith from 'lodash-es/mergeWith';
import { addStep } from '../../chain/chain';
import { keep } from '../../chain/verbs/isolate';
import { setupResults } from '../../chain/verbs/setupResults';
import { isPlainObject, noop } from '../../core/objects';
import type { Cause } from '../../diagnosis/BuildLog';
import { sortCauses } from '../../diagnosis/pasteLine';
import { sampleFor, type Sample } from '../../diagnosis/Sample';
import type { SubjectOptions } from '../options';
import { CALL } from './buildOnce';

/** The placeholders for a value of unknown type, in the order in which they are tried. */
export const FILLERS = ["''", '{}', '[]'] as const;
export type Filler = (typeof FILLERS)[number];

function emptyValueOf(sample: Sample, filler: Filler): unknown {
  const inner = (one: Sample): unknown => emptyValueOf(one, filler);
  switch (sample.kind) {
    case 'any':
      return { "''": '', '{}': {}, '[]': [] }[filler];
    case 'text':
      return '';
    case 'promise':
      return new Promise(noop);
    case 'fixed':
      return Array.isArray(sample.value) ? [] : sample.value;
    case 'list':
      return sample.items.map(inner);
    case 'function':
      return () => inner(sample.result);
    case 'object':
      return Object.fromEntries(sample.members.map(([key, one]) => [key, inner(one)]));
  }
}

/**
 * Supplies a placeholder value for each missing input. Mock results are added to the `mox` chain, and other
 * values are merged into the returned options. Values in `given` take precedence.
 */
export function supply(inputs: Cause[], given: SubjectOptions, filler: Filler): SubjectOptions {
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
