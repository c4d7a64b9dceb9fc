import { addStep } from '../../chain/chain';
import { module as moduleStep } from '../../chain/verbs/module';
import { isFunction, isRecord } from '../../core/objects';
import { BASELINE_FILE } from '../../runner/baseline';
import { markSpec } from '../../runner/markSpec';
import { runner } from '../../runner/runner';
import { state } from '../../runner/specState';
import { optionsOf, type SubjectOptions } from '../options';
import { isAccepted } from './acceptedUnits';
import { CALL } from './buildOnce';
import { identityOf, unitError, type Remedy } from './unitError';
import type { ListedUnit } from './units';
import { UnitTrial, type Failure } from './UnitTrial';

export interface UnitSpec {
  roots: string[];
  unit: ListedUnit;
  /** The value for this unit in the `given` option of `describeApp`: options, or a function that returns them. */
  given: unknown;
  /** Whether another unit has the same name. */
  isShared: boolean;
  placeholders: boolean;
}

/**
 * Starts a `mox` chain with the app's modules. If a top-level `beforeEach(inject(…))` has already created an
 * injector, it is discarded, because each `describeApp` spec needs a new one.
 */
export function startChain(roots: string[]): void {
  if (state.context?.$injector && !state.injector) markSpec()();
  addStep(CALL, () => moduleStep(...roots));
}

function optionsFor({ unit: { kind }, given, isShared }: UnitSpec): SubjectOptions {
  const result = isFunction(given) ? given() : given;
  // A function such as `() => mox.keep('A')` returns `mox` itself, which must not be used as options.
  const options = (isRecord(result) && !isFunction(result.run) ? result : {}) as SubjectOptions;
  // If a service and a directive share a name, they also share an entry in `given`. Each of them uses the entry
  // only if it accepts every option in it. For example, the service ignores `{ bindings: … }`.
  const fits =
    [undefined, kind].includes(options.kind) &&
    Object.keys(options).every((key) => optionsOf(kind).includes(key));
  return { ...(fits || !isShared ? options : {}), kind };
}

/**
 * Tries placeholder values to find an entry for the `given` option that would fix the failure. The result is
 * only a suggestion: the spec fails either way.
 */
async function remedyFor(trial: UnitTrial, failure: Failure): Promise<Remedy> {
  const isFixed = !(await trial.retry(failure, false));
  trial.undo();
  // Placeholders aren't suggested as a fix if one of them is a mock's result, because only the spec's author
  // knows the right result.
  const isSure = isFixed && trial.inputs.every(({ kind }) => kind !== 'mock');
  return isSure ? { inputs: trial.inputs, filler: trial.filler } : { inputs: [] };
}

/** The body of a unit's spec. `context` is the `this` that the runner has given it. */
export async function runUnitSpec(spec: UnitSpec, context: unknown): Promise<void> {
  const { unit, placeholders } = spec;
  startChain(spec.roots);
  const options = optionsFor(spec);
  const trial = new UnitTrial(unit, options);
  const first = await trial.build();
  const failure = first && placeholders ? await trial.retry(first, true) : first;
  const identity = failure && identityOf(failure);
  if (isAccepted(unit, identity) && runner.skipSpec)
    return runner.skipSpec(context, `${BASELINE_FILE} accepts its failure: ${identity}`);
  if (!failure) return;
  throw unitError(
    unit,
    failure,
    placeholders ? { inputs: trial.inputs } : await remedyFor(trial, failure),
  );
}
