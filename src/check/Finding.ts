import escapeRegExp from 'lodash-es/escapeRegExp';

export const RULE_NAMES = [
  'name',
  'member',
  'variable',
  'injection',
  'syntax',
  'filter',
  'tag',
  'attribute',
  'duplicate',
  'binding',
  'model',
  'submit',
  'src',
  'state',
  'template',
  'controller',
  'translation',
  'upgrade',
  'block',
] as const;

export type Level = 'error' | 'warning';

/** A fault of the app. An error is one that moxkit is sure of. */
export interface Finding {
  /** `ignore` and `baseline` mark a warning about an entry that no longer matches anything. */
  rule: (typeof RULE_NAMES)[number] | 'ignore' | 'baseline';
  level: Level;
  /** The template's URL, or the file that holds the code. Where the runner doesn't serve that, the unit's name. */
  file: string;
  line: number;
  /** What is missing or wrong. */
  name: string;
  message: string;
}

/** A place in a template, or in the text of a function. */
export interface Place {
  text: string;
  offset: number;
  unit: string;
  /** The template's URL, if it is a file. */
  url?: string;
  /** The id of the `text/ng-template` script that it is in. */
  templateId?: string;
  /** AngularJS may never see this markup as it is written, so a fault in it is only a warning. */
  isUnsure?: boolean;
}

/** What a rule reports. */
export interface Fault extends Pick<Finding, 'level' | 'name' | 'message'> {
  place: Place;
}

export const errorIf = (isSure: unknown): Level => (isSure ? 'error' : 'warning');

export const movedBy = (place: Place, distance: number): Place => ({
  ...place,
  offset: place.offset + distance,
});

/** The place of a word's first occurrence at or after `place`. */
export function placeOfWord(place: Place, word: string): Place {
  const pattern = new RegExp(`(?<![\\w$])${escapeRegExp(word)}(?![\\w$])`, 'g');
  pattern.lastIndex = place.offset;
  return { ...place, offset: pattern.exec(place.text)?.index ?? place.offset };
}
