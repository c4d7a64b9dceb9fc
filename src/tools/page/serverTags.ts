/** Matches the start of a tag that a server or a build fills in, in the common template languages. */
export const SERVER_TAG_START = /<[%?]|<\w+:|\{[{%]|[$#]\{|%[A-Z_]{3,}%|^[@~]/;

const COMMENT =
  /<%--[^]*?--%>|\{#[^]*?#\}|@\*[^]*?\*@|\{\{!--[^]*?--\}\}|\{% ?comment\b[^]*?endcomment ?%\}/g;

/**
 * Blanks out server-side comments that contain a script, since the browser never gets them. Line
 * numbers stay the same.
 */
export const withoutServerComments = (html: string): string =>
  html.replace(COMMENT, (text) => (/<script\b/i.test(text) ? text.replace(/./g, ' ') : text));

/**
 * Extracts the script's path from a server-side tag: `/js/app.js` from `{% static "js/app.js" %}`. `markup`
 * is raw HTML that starts at the `src` attribute. The parsed value can't be used, because it may end at a
 * quote inside the tag.
 */
export function pathInServerTag(markup: string): string | undefined {
  const [, path] = /["'}>%~ ]((?:\.*\/)*\w[\w@./-]*\.js)\b/.exec(markup) ?? [];
  return path?.replace(/^\/?/, '/');
}
