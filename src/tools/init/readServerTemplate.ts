import { parseScript, type Source } from '../../app/source/Source';
import { around, isFunctionNode, keyOf, outcomesOf, textValue } from '../../app/source/syntax';
import type { Node } from '../../app/source/syntax';
import { withoutServerComments } from '../page/serverTags';
import { namesAt } from './mainModules';

/** What a server's template puts into the page. `empty` is the code of an empty value of its kind. */
export type Supplied =
  | { kind: 'global'; name: string; empty: string }
  | { kind: 'module'; name: string }
  | { kind: 'value' | 'constant'; name: string; empty: string; module: string };

/** This text replaces a server's tag that prints a value, so that the script can be parsed. */
const PRINTED = '$printed$';

const PRINTING_TAG =
  /<%[=-][^]*?%>|<\?(?:=|php\s+(?:echo|print)\b)[^]*?\?>|\{\{\{?[^]*?\}\}\}?|\{!![^]*?!!\}|[$#!]\{[^}]*\}|<\w+:\w+\b[^>]*\/>|(?<![\w@])@[\w.]*\w(?:\((?:[^()]|\([^()]*\))*\))?/g;
const SILENT_TAG = /<%[^]*?%>|<\?[^]*?\?>|\{%[^]*?%\}|\{\{[#/][^]*?\}\}|<\/?\w+:\w+\b[^>]*>/g;
const SCRIPTS = [
  /<script\b[^>]*>(?<code>[^]*?)<\/script/gi,
  /<%=\s*javascript_tag\b[^%]*\bdo\s*-?%>(?<code>[^]*?)<%-?\s*end\b/g,
  // In Haml and Pug, a script is the lines that are indented further.
  /^([ \t]*)(?::javascript|script(?:\(.*\))?\.)[ \t]*\n(?<code>(?:\1[ \t].*\n?|\n)+)/gm,
];

const asJavaScript = (code: string): string =>
  code
    .replace(/\{\{(?:[#/]|else\b)[^]*?\}\}/g, '')
    .replace(PRINTING_TAG, PRINTED)
    .replace(SILENT_TAG, '');

/** If only the server knows a value's type, it becomes an object, because code can read any member of one. */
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

function suppliedAt(source: Source, node: Node): Supplied[] {
  const global = (name: string | undefined, value: Node): Supplied[] =>
    name ? [{ kind: 'global', name, empty: emptyValueOf(value) }] : [];
  // The whole script is parsed as one function.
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

/** What the scripts of a template supply. In a file of plain HTML, only a script with a server's tag counts. */
export function readServerTemplate(text: string, isHtml: boolean): Supplied[] {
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
