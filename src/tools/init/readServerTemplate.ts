import { parseScript, type Source } from '../../app/source/Source';
import { around, isFunctionNode, keyOf, outcomesOf, textValue } from '../../app/source/syntax';
import type { Node } from '../../app/source/syntax';
import { withoutServerComments } from '../page/serverTags';
import { namesAt } from './mainModules';

/**
 * A global, module, value or constant that a server-side template defines. `empty` is the code for
 * an empty value of the same type, such as `''` or `[]`.
 */
export type ServerValue =
  | { kind: 'global'; name: string; empty: string }
  | { kind: 'module'; name: string }
  | { kind: 'value' | 'constant'; name: string; empty: string; module: string };

/**
 * This identifier replaces each server-side output tag, such as `<%= user %>`, so that the script
 * parses as JavaScript.
 */
const PRINTED = '$printed$';

const PRINTING_TAG =
  /<%[=-][^]*?%>|<\?(?:=|php\s+(?:echo|print)\b)[^]*?\?>|\{\{\{?[^]*?\}\}\}?|\{!![^]*?!!\}|[$#!]\{[^}]*\}|<\w+:\w+\b[^>]*\/>|(?<![\w@])@[\w.]*\w(?:\((?:[^()]|\([^()]*\))*\))?/g;
const SILENT_TAG = /<%[^]*?%>|<\?[^]*?\?>|\{%[^]*?%\}|\{\{[#/][^]*?\}\}|<\/?\w+:\w+\b[^>]*>/g;
const SCRIPTS = [
  /<script\b[^>]*>(?<code>[^]*?)<\/script/gi,
  /<%=\s*javascript_tag\b[^%]*\bdo\s*-?%>(?<code>[^]*?)<%-?\s*end\b/g,
  // In Haml and Pug, a script's code is the indented block below its tag.
  /^([ \t]*)(?::javascript|script(?:\(.*\))?\.)[ \t]*\n(?<code>(?:\1[ \t].*\n?|\n)+)/gm,
];

const asJavaScript = (code: string): string =>
  code
    .replace(/\{\{(?:[#/]|else\b)[^]*?\}\}/g, '')
    .replace(PRINTING_TAG, PRINTED)
    .replace(SILENT_TAG, '');

/**
 * Returns the code for an empty value of the expression's type, such as `''` or `[]`. For an unknown type it
 * returns `{}`, from which any property can be read safely.
 */
function emptyValueOf(written: Node): string {
  const node = outcomesOf(written).pop() ?? written;
  if (node.type === 'ObjectExpression') {
    const members = (node.properties as Node[]).flatMap((one) => {
      const key = keyOf(one);
      if (one.type !== 'Property' || !key || key.includes(PRINTED)) return [];
      return `${/^[a-z_$][\w$]*$/i.test(key) ? key : JSON.stringify(key)}: ${emptyValueOf(one.value)}`;
    });
    return members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
  }
  if (node.type === 'ArrayExpression') return '[]';
  if (node.type === 'TemplateLiteral' || textValue(node) !== undefined) return "''";
  if (isFunctionNode(node)) return 'function () {}';
  if (node.type === 'UnaryExpression') return node.operator === '!' ? 'false' : '0';
  if (node.type === 'BinaryExpression')
    return /^[=!<>]/.test(node.operator) ? 'false' : node.operator === '+' ? "''" : '0';
  if (node.type !== 'Literal') return '{}';
  return typeof node.value === 'number' ? '0' : typeof node.value === 'boolean' ? 'false' : 'null';
}

function suppliedAt(source: Source, node: Node): ServerValue[] {
  const global = (name: string | undefined, value: Node): ServerValue[] =>
    name ? [{ kind: 'global', name, empty: emptyValueOf(value) }] : [];
  // `parseScript` wraps the script in a function, so a top-level node has exactly one function around it.
  const isAtTop = (): boolean => !around(around(node, isFunctionNode) ?? node, isFunctionNode);
  if (node.type === 'VariableDeclarator')
    return node.id.type === 'Identifier' && node.init && isAtTop()
      ? global(node.id.name, node.init)
      : [];
  if (node.type === 'AssignmentExpression') {
    const { left, right } = node;
    if (left.type === 'Identifier') return isAtTop() ? global(left.name, right) : [];
    const owner = left.type === 'MemberExpression' ? left.object : undefined;
    return owner?.type === 'Identifier' && owner.name === 'window'
      ? global(keyOf(left), right)
      : [];
  }
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return [];
  const [kind, name, value] = [keyOf(node.callee), textValue(node.arguments[0]), node.arguments[1]];
  if (!name || !value) return [];
  if (kind === 'module') return [{ kind, name }];
  const [module] = namesAt(source, node.callee.object);
  return module && (kind === 'value' || kind === 'constant')
    ? [{ kind, name, module, empty: emptyValueOf(value) }]
    : [];
}

/**
 * Lists what the inline scripts of a server-side template define. In a `.html` file, only scripts
 * that contain a server-side tag count.
 */
export function readServerTemplate(text: string, isHtml: boolean): ServerValue[] {
  const live = withoutServerComments(text.replace(/\r\n/g, '\n')).replace(/<!--[^]*?-->/g, '');
  return SCRIPTS.flatMap((pattern) => [...live.matchAll(pattern)])
    .flatMap(({ groups: { code = '' } = {} }) => {
      const plain = asJavaScript(code);
      const source = isHtml && plain === code ? undefined : parseScript(plain);
      return [...(source?.nodes ?? [])]
        .sort((a, b) => a.end - b.end)
        .flatMap((node) => suppliedAt(source as Source, node));
    })
    .filter(({ name }) => !name.includes(PRINTED));
}
