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

/** A fault found in the app. Its level is `error` if moxkit is sure of it, and `warning` otherwise. */
export interface Finding {
  /**
   * The rule that found the fault. It is `ignore` or `baseline` for a warning about an outdated entry in the
   * `ignore` option or the baseline file.
   */
  rule: (typeof RULE_NAMES)[number] | 'ignore' | 'baseline';
  level: Level;
  /**
   * The template's URL, or the script's file. If the script can't be found, `file` holds the name of the
   * controller, service or directive instead.
   */
  file: string;
  line: number;
  /** The name that is missing or wrong. */
  name: string;
  message: string;
}

/**
 * A position in the text of a template or a function. `unit` names the controller, directive or
 * route that the text belongs to.
 */
export interface TextPlace {
  text: string;
  offset: number;
  unit: string;
  /** The template's URL, if it is a file. */
  url?: string;
  /** The id of the `text/ng-template` script that contains the position, if any. */
  templateId?: string;
  /**
   * Whether the markup may change before AngularJS compiles it, for example because a server fills it in. A
   * fault in such markup is only a warning.
   */
  isUnsure?: boolean;
}

/** What a rule returns. It becomes a `Finding` once its file and line have been looked up. */
export interface Fault extends Pick<Finding, 'level' | 'name' | 'message'> {
  place: TextPlace;
}

export const errorIf = (isSure: unknown): Level => (isSure ? 'error' : 'warning');

export const movedBy = (place: TextPlace, distance: number): TextPlace => ({
  ...place,
  offset: place.offset + distance,
});

/** Moves `place` forward to the first occurrence of `word`, or leaves it if there is none. */
export function placeOfWord(place: TextPlace, word: string): TextPlace {
  const pattern = new RegExp(`(?<![\\w$])${escapeRegExp(word)}(?![\\w$])`, 'g');
  pattern.lastIndex = place.offset;
  return { ...place, offset: pattern.exec(place.text)?.index ?? place.offset };
}
