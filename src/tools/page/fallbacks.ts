import { parseScript } from '../../app/source/Source';
import { around, keyOf, lastName, textValue, type Node } from '../../app/source/syntax';

function constantText(node: Node | undefined): string {
  if (node?.type === 'BinaryExpression') return constantText(node.left) + constantText(node.right);
  if (node?.type === 'TemplateLiteral')
    return node.quasis.map(({ value }) => value.cooked).join('\0');
  if (node?.type === 'CallExpression' && /^(unescape|decodeURI)/.test(lastName(node.callee) ?? ''))
    return unescape(constantText(node.arguments[0]));
  return textValue(node) ?? '\0';
}

const isCondition = ({ type }: Node): boolean => /^(Logical|Conditional|If)/.test(type);

/** Returns the `src` of each `<script>` in a piece of HTML, such as the argument of `document.write`. */
export const scriptUrlsIn = (html: string): string[] =>
  [...html.matchAll(/<script\b[^>]*?\ssrc\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/gi)].map(
    ([, ...forms]) => forms.find(Boolean) ?? '',
  );

/**
 * Returns the URLs of the scripts that code loads conditionally, as in
 * `window.jQuery || document.write('<script src=…')`.
 */
export function conditionalScriptsIn(code: string): string[] {
  if (!/\.write(ln)?\s*\(/.test(code)) return [];
  return (parseScript(code)?.nodes ?? [])
    .flatMap((node) =>
      node.type === 'CallExpression' &&
      /^write(ln)?$/.test(keyOf(node.callee) ?? '') &&
      around(node, isCondition)
        ? scriptUrlsIn(node.arguments.map(constantText).join(''))
        : [],
    )
    .filter((url) => !url.includes('\0'));
}
