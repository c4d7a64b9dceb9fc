import { moxError } from '../core/errors';

// CSS requires a hex code to escape a digit or a line break. Any other character just gets a backslash, because
// Jest's jsdom misreads hex codes in an id or a class name.
const escapeCharacter = (character: string): string =>
  /[\d\n\r\f]/.test(character)
    ? `\\${character.charCodeAt(0).toString(16).padStart(6, '0')} `
    : `\\${character}`;

const escapeString = (text: string): string => text.replace(/["'\\\n\r\f]/g, escapeCharacter);

const isInString = (before: string): boolean =>
  /["']/.test(before.replace(/\\[^]|"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'/g, '_'));

/** Escapes text for its position in a selector. `before` is the part of the selector that precedes it. */
function escapeAfter(before: string, text: string): string {
  if (isInString(before)) return escapeString(text);
  if (/:nth-[\w-]+\($/.test(before) && /^[\dn+\- ]+$/.test(text)) return text;
  const name = text.replace(/[^\w\u0080-\uffff-]/g, escapeCharacter);
  return /[#.=]$/.test(before) ? name.replace(/(?<=^-?)\d/, escapeCharacter) : name;
}

/**
 * Matches a placeholder such as `{0}`. If the placeholder is a whole id or class name, as in `#{0}`, the `#`
 * or `.` is captured too.
 */
const PLACEHOLDER = /((?<!\\)[#.](?=\{\d+\}(?![\w\\{\u0080-\uffff-])))?\{(\d+)\}/g;

/**
 * Replaces `{0}`, `{1}`… with the arguments. The arguments are escaped, so that they can't change the
 * selector's structure.
 */
export function fillSelector(call: string, selector: string, args: unknown[]): string {
  return selector.replace(PLACEHOLDER, (_all, mark: string = '', index: string, at: number) => {
    const value = args[Number(index)];
    if (value === undefined) {
      throw moxError(call, `"${selector}" needs an argument for {${index}}.`);
    }
    const [before, text] = [selector.slice(0, at), String(value)];
    if (mark && /^-?\d/.test(text) && !isInString(before)) {
      return `[${mark === '#' ? 'id' : 'class~'}="${escapeString(text)}"]`;
    }
    return mark + escapeAfter(before + mark, text);
  });
}
