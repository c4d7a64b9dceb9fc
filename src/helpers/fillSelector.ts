import { moxError } from '../core/errors';

const escapeCharacter = (character: string): string =>
  `\\${character.charCodeAt(0).toString(16).padStart(6, '0')} `;

/** Escapes text for the place in a selector that `before` leads up to. */
function escapeAfter(before: string, text: string): string {
  const outsideStrings = before.replace(/\\[^]|"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'/g, '_');
  if (/["']/.test(outsideStrings)) return text.replace(/["'\\\n\r\f]/g, escapeCharacter);
  if (/:nth-[\w-]+\($/.test(before) && /^[\dn+\- ]+$/.test(text)) return text;
  const name = text.replace(/[^\w\u0080-\uffff-]/g, escapeCharacter);
  return /[#.=]$/.test(before)
    ? name.replace(/^-?\d/, (start) => [...start].map(escapeCharacter).join(''))
    : name;
}

/** Replaces `{0}`, `{1}`… with the arguments. They stay text: none can add to the selector. */
export function fillSelector(call: string, selector: string, args: unknown[]): string {
  return selector.replace(/\{(\d+)\}/g, (placeholder, index: string, at: number) => {
    const value = args[Number(index)];
    if (value === undefined) {
      throw moxError(call, `"${selector}" needs an argument for ${placeholder}.`);
    }
    return escapeAfter(selector.slice(0, at), String(value));
  });
}
