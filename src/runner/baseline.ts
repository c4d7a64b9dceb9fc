/**
 * An entry of `moxkit-baseline.json`, the list of known failures. It counts the errors that have the same
 * `file`, `rule` and `name`.
 */
export interface ErrorCount {
  /** Identifies the `checkApp` call that found the errors. The ID is made from the names of the checked modules. */
  check: string;
  file: string;
  rule: string;
  name: string;
  count: number;
}

/** A service, directive or other part of the app whose `describeApp` spec is known to fail. */
export interface FailingUnit {
  kind: string;
  name: string;
  /** A summary of the error that identifies this failure, and is the same in every browser. */
  error: string;
}

/**
 * The content of `moxkit-baseline.json`. It uses arrays and not objects keyed by name, because a key such as
 * `__proto__` would be lost when the data is sent to the browser.
 */
export interface Baseline {
  /** The `checkApp` calls whose results are recorded in the file, including calls that found no errors. */
  checks: string[];
  errors: ErrorCount[];
  units: FailingUnit[];
}

/**
 * The results of one run, which are merged into the baseline file. Entries for anything that didn't run stay
 * unchanged.
 */
export interface BaselineReport {
  /** For each `checkApp` call that has run, the errors that it found and the rules that it skipped. */
  checks: { check: string; errors: ErrorCount[]; skippedRules: string[] }[];
  /** The outcome of each `describeApp` spec. `error` is missing if the spec passed or no longer exists. */
  units: (Omit<FailingUnit, 'error'> & { error?: string })[];
}

/** The baseline's data, which the Karma plugin or `moxkit check` puts into a global for the browser's code. */
export interface BrowserBaseline {
  accepted: Baseline;
  /** Whether the run was started with `--accept`. */
  isAccepting: boolean;
  /** The browser adds to this report. Node reads it when the run ends, and only under `--accept`. */
  report: BaselineReport;
}

export const BASELINE_FILE = 'moxkit-baseline.json';

/**
 * Returns the known failures from `moxkit-baseline.json`, or undefined under a runner without baseline
 * support, such as Jest.
 */
export const baseline = (): BrowserBaseline | undefined =>
  (globalThis as unknown as Record<symbol, BrowserBaseline | undefined>)[
    Symbol.for('moxkit.baseline')
  ];

/** Identifies an `ErrorCount` by its file, rule and name. */
export const errorKey = ({ file, rule, name }: Omit<ErrorCount, 'check' | 'count'>): string =>
  JSON.stringify([file, rule, name]);
