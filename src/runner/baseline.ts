/** How many errors a file has for one rule and one offending name. */
export interface ErrorCount {
  /** The call of `checkApp` that finds them, named by its modules. */
  check: string;
  file: string;
  rule: string;
  name: string;
  count: number;
}

/** A unit that is known to fail. */
export interface FailingUnit {
  kind: string;
  name: string;
  /** A text that tells this failure from another, and is the same in each browser. */
  error: string;
}

/**
 * The content of `moxkit-baseline.json`. It uses arrays, because a key such as `__proto__` would be lost on
 * the way to the browser.
 */
export interface Baseline {
  /** The checks whose results have been accepted, including those that had no errors. */
  checks: string[];
  errors: ErrorCount[];
  units: FailingUnit[];
}

/** The results of one run. The baseline keeps each entry that this report doesn't cover. */
export interface BaselineReport {
  /** The errors of each check that has run, and the rules that it has left out. */
  checks: { check: string; errors: ErrorCount[]; skippedRules: string[] }[];
  /** Each unit that has been built. One that has passed, or is gone, has no error. */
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

/** Undefined under a runner that has no baseline, such as Jest. */
export const baseline = (): BrowserBaseline | undefined =>
  (globalThis as unknown as Record<symbol, BrowserBaseline | undefined>)[
    Symbol.for('moxkit.baseline')
  ];

/** A key that is equal for two entries that count the same errors. */
export const errorKey = ({ file, rule, name }: Omit<ErrorCount, 'check' | 'count'>): string =>
  JSON.stringify([file, rule, name]);
