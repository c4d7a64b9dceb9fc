/** Matches the start of a tag that a server or a build fills in, in the common template languages. */
export const FILLED_IN = /<[%?]|<\w+:|\{[{%]|[$#]\{|%[A-Z_]{3,}%|^[@~]/;

const COMMENT =
  /<%--[^]*?--%>|\{#[^]*?#\}|@\*[^]*?\*@|\{\{!--[^]*?--\}\}|\{% ?comment\b[^]*?endcomment ?%\}/g;

/** A server drops its own comments, and the scripts in them. The lines stay where they are. */
export const withoutServerComments = (html: string): string =>
  html.replace(COMMENT, (text) => (/<script\b/i.test(text) ? text.replace(/./g, ' ') : text));

/**
 * The path in a URL that the server completes, such as `/js/app.js` in `{% static "js/app.js" %}`. `markup` is the
 * page's text from the attribute on, because a quote in such a tag ends the value for an HTML parser.
 */
export function pathInServerTag(markup: string): string | undefined {
  const [, path] = /["'}>%~ ]((?:\.*\/)*\w[\w@./-]*\.js)\b/.exec(markup) ?? [];
  return path?.replace(/^\/?/, '/');
}
