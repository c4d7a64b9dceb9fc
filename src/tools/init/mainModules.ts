import { keyOf, textValue, type Node } from '../../app/source/syntax';
import uniq from 'lodash-es/uniq';
import { parseScript, type Source } from '../../app/source/Source';
import { isAngular } from '../karma/recognise';

/**
 * Returns the module names that an expression may evaluate to. It follows variables, arrays and
 * `angular.module('a').name`.
 */
export function namesAt(source: Source, node: Node | null | undefined, depth = 0): string[] {
  if (!node || depth > 5) return [];
  const inner = (one: Node | null | undefined): string[] => namesAt(source, one, depth + 1);
  if (node.type === 'ArrayExpression') return (node.elements as Node[]).flatMap(inner);
  if (node.type === 'MemberExpression' && keyOf(node) === 'name') return inner(node.object as Node);
  if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression')
    return keyOf(node.callee) === 'module'
      ? inner(node.arguments[0] as Node)
      : namesAt(source, node.callee.object as Node, depth);
  const text = textValue(node);
  return text === undefined ? source.writesTo(node).flatMap(({ value }) => inner(value)) : [text];
}

/**
 * Parses scripts without running them, and returns the modules passed to `angular.bootstrap`. If there is no
 * such call, it returns the last module that no other module requires.
 */
export function mainModulesIn(texts: string[]): string[] {
  const calls = texts
    .filter((text) => /\.(module|bootstrap)\s*\(/.test(text) && !isAngular(text))
    .flatMap((text) => {
      const source = parseScript(text);
      return (source?.nodes ?? []).flatMap((node) =>
        node.type === 'CallExpression' &&
        node.arguments.length > 1 &&
        /^(module|bootstrap)$/.test(keyOf(node.callee) ?? '')
          ? {
              method: keyOf(node.callee),
              args: node.arguments.slice(0, 2).map((one) => namesAt(source as Source, one as Node)),
            }
          : [],
      );
    });
  const argumentsOf = (method: string, at: number): string[] =>
    calls.filter((call) => call.method === method).flatMap(({ args }) => args[at] ?? []);
  const started = uniq(argumentsOf('bootstrap', 1));
  const required = argumentsOf('module', 1);
  return started.length > 0
    ? started
    : argumentsOf('module', 0)
        .filter((name) => !required.includes(name))
        .slice(-1);
}
