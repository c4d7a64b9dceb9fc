import type { LocatedFinding } from '../../check/runRules';

export interface PlacedFinding extends LocatedFinding {
  /**
   * The finding's position on disk. The path is relative to the current folder. Lines and columns
   * start at 1, and 0 means unknown.
   */
  place: { path: string; line: number; column: number };
}

/** The result of `moxkit check`, which each output format prints. */
export interface Report {
  findings: PlacedFinding[];
  /** How many findings are left out because the baseline accepts them. */
  accepted: number;
  /** The load problems, such as a missing script, that made the check incomplete. */
  obstacles: string[];
}
