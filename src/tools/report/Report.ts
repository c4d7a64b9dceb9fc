import type { LocatedFinding } from '../../check/runRules';

export interface PlacedFinding extends LocatedFinding {
  /** Where an editor finds it: a path from the current folder, and a line and a column from 1, or 0 for none. */
  place: { path: string; line: number; column: number };
}

/** What a format prints. */
export interface Report {
  findings: PlacedFinding[];
  /** How many further findings the baseline has accepted. */
  accepted: number;
  /** Why the check is incomplete, if it is. */
  obstacles: string[];
}
