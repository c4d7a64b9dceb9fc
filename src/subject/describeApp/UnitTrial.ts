import differenceBy from 'lodash-es/differenceBy';
import uniq from 'lodash-es/uniq';
import { markChain } from '../../chain/chain';
import { messageOf } from '../../core/show';
import { lastDiagnosis, type Diagnosis, type Cause } from '../../diagnosis/BuildLog';
import { originalError } from '../../diagnosis/explainFailure';
import { wholePath } from '../../diagnosis/Sample';
import { markSpec } from '../../runner/markSpec';
import { missingTemplateIn } from '../../view/templateFiles';
import type { SubjectOptions } from '../options';
import { buildOnce } from './buildOnce';
import { judgeInput } from './outsideInputs';
import { FILLERS, supply, type Filler } from './placeholders';
import { RunBlockFailure } from './runBlocks';
import { attributesInApp, surroundingsOf } from './surroundings';
import type { ListedUnit } from './units';

const MOST_ROUNDS = 60;

/** Describes one failed attempt by `describeApp` to build a service, directive, controller or route. */
export interface Failure {
  error: unknown;
  /** moxkit's analysis of the error. It is undefined if the injector couldn't be created. */
  diagnosis?: Diagnosis;
  /** The missing values that the app would normally supply, such as bindings or values on a parent scope. */
  inputs: Cause[];
  /** A message for each missing value that is caused by a bug in the app. */
  faults: string[];
  /** An error message, if the code being built requested a template that is missing. */
  template?: string;
}

const identityOf = (cause: Cause): string =>
  `${cause.kind} ${String(wholePath(cause))} ${String(cause.fixed)}`;

const isSameError = (one: Failure, other: Failure): boolean =>
  messageOf(originalError(one.error)) === messageOf(originalError(other.error));

/**
 * Picks which failure to report, after a build has failed both with real services and with mocks. It picks
 * `real`, unless both have the same error and no cause was found for `real`.
 */
const moreInformative = (real: Failure, mocked: Failure): Failure =>
  isSameError(real, mocked) && real.inputs.length + real.faults.length === 0 ? mocked : real;

/**
 * Builds one service, directive, controller or route for `describeApp`, and retries with placeholder values
 * to find out which inputs it needs.
 */
export class UnitTrial {
  /** The inputs that have been given placeholders. */
  readonly inputs: Cause[] = [];
  filler: Filler = FILLERS[0];
  private readonly marks = [markSpec(), markChain()];

  constructor(
    readonly unit: ListedUnit,
    private readonly given: SubjectOptions,
  ) {}

  /** Builds the unit once. A build that fails leaves nothing behind. */
  async build(isAmongRealParts = false): Promise<Failure | undefined> {
    try {
      const options = supply(this.inputs, this.given, this.filler);
      return void (await buildOnce(this.unit.name, options, isAmongRealParts));
    } catch (error) {
      const failure = error instanceof RunBlockFailure ? undefined : this.failureOf(error);
      this.undo();
      return failure ?? this.build(isAmongRealParts);
    }
  }

  undo(): void {
    for (const goBack of this.marks) goBack();
  }

  /**
   * Retries a failed build with placeholder values. Returns the failure that remains, or undefined if the
   * build now succeeds.
   */
  async retry(first: Failure, triesRealParts: boolean): Promise<Failure | undefined> {
    const bare = await this.addPlaceholders(first, triesRealParts);
    const placed = bare && (await this.retryWith(surroundingsOf, bare, triesRealParts));
    // The attributes are tried last, because finding them means reading all the app's templates.
    return placed && this.retryWith(attributesInApp, placed, triesRealParts);
  }

  /**
   * Retries with the extra inputs that `find` returns. They are removed again if the build fails with the
   * same error.
   */
  private async retryWith(
    find: typeof surroundingsOf,
    before: Failure,
    triesRealParts: boolean,
  ): Promise<Failure | undefined> {
    const { diagnosis, faults } = before;
    const hasTemplate = (this.given.template ?? this.given.templateUrl) !== undefined;
    const isHopeless = faults.length > 0 && this.unit.kind !== 'controller';
    if (!diagnosis || hasTemplate || isHopeless) return before;
    const fresh = differenceBy(find(diagnosis.sandbox, this.unit), this.inputs, identityOf);
    if (fresh.length === 0) return before;
    const count = this.inputs.length;
    this.inputs.push(...fresh);
    this.filler = FILLERS[0];
    const failure = await this.addPlaceholders(await this.build(), triesRealParts);
    if (!failure || !isSameError(failure, before)) return failure;
    this.inputs.splice(count);
    return before;
  }

  /**
   * Keeps adding placeholder values and rebuilding, until the build succeeds or no new input is missing. With
   * `triesRealParts`, each failed build is repeated with the real services, and success there counts too.
   */
  private async addPlaceholders(
    first: Failure | undefined,
    triesRealParts: boolean,
  ): Promise<Failure | undefined> {
    // The failures since an input was last added, one for each value in `FILLERS` that has been tried.
    let verdicts: Failure[] = [];
    for (let mocked = first, round = 1; mocked; mocked = await this.build(), round++) {
      // No `diagnosis` means that the injector couldn't be made, so retrying with real services wouldn't help.
      const verdict: Failure | undefined =
        triesRealParts && mocked.diagnosis ? await this.build(true) : mocked;
      if (!verdict) break;
      verdicts.push(moreInformative(verdict, mocked));
      const [ofReal = [], ofMocks = []] = [verdict, mocked].map(({ inputs }) =>
        differenceBy(inputs, this.inputs, identityOf),
      );
      const fresh = ofReal.length > 0 ? ofReal : ofMocks;
      const isTried = this.inputs.length === 0 || verdicts.length === FILLERS.length;
      if ((fresh.length === 0 && isTried) || round === MOST_ROUNDS) return verdicts[0];
      this.inputs.push(...fresh);
      if (fresh.length > 0) verdicts = [];
      this.filler = FILLERS[verdicts.length] as Filler;
    }
    return undefined;
  }

  private failureOf(error: unknown): Failure {
    const diagnosis = lastDiagnosis();
    if (!diagnosis) return { error, inputs: [], faults: [] };
    const verdicts = (diagnosis.missingInputs ?? []).map((cause) =>
      judgeInput(diagnosis, this.unit, cause),
    );
    return {
      error,
      diagnosis,
      inputs: verdicts.flatMap(({ inputs }) => inputs),
      faults: uniq(verdicts.flatMap(({ fault }) => fault ?? [])),
      template: missingTemplateIn(diagnosis.injector, messageOf(error)),
    };
  }
}
