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
 * is the raw HTML from the `src` attribute on. The HTML parser's value for `src` can't be used, because the
 * parser may stop at a quote inside the server-side tag.
 */
export function pathInServerTag(markup: string): string | undefined {
  const [, path] = /["'}>%~ ]((?:\.*\/)*\w[\w@./-]*\.js)\b/.exec(markup) ?? [];
  return path?.replace(/^\/?/, '/');
}
