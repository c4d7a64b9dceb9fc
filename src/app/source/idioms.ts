import type { Frame } from './Shape';
import { callableOf, type Write } from './Source';
import { around, isFunctionNode, type FunctionNode, type Node, type NodeOf } from './syntax';

/** `async` as TypeScript and esbuild write it for old browsers: `helper(this, …, function* () {})`. */
export function isCompiledAsync({ arguments: args }: NodeOf<'CallExpression'>): boolean {
  const body = args[args.length - 1];
  if (args[0]?.type !== 'ThisExpression' || body?.type !== 'FunctionExpression') return false;
  return body.generator || (args.length === 4 && args[1]?.type === 'UnaryExpression');
}

/** `busy() { return request; }`, where `request` is emptied again: that asks a question. */
export function isBusyFlag(node: Node, writes: Write[], { fn }: Frame): boolean {
  const statements = fn?.body.type === 'BlockStatement' ? fn.body.body : [];
  const isGetter =
    fn?.body === node ||
    (node.parent?.type === 'ReturnStatement' && statements.filter(isRealStatement).length === 1);
  const isInitial = ({ value, isDeclaration }: Write): boolean =>
    isDeclaration || around(value as Node, isFunctionNode) === outermost(value as Node);
  return isGetter && writes.some((write) => !isInitial(write) && isEmpty(write.value as Node));
}

function outermost(node: Node): FunctionNode | undefined {
  return node.parent ? outermost(node.parent) : callableOf(node);
}

const isEmpty = (node: Node): boolean =>
  node.type === 'UnaryExpression' ||
  (node.type === 'Literal' && !node.value) ||
  (node.type === 'Identifier' && node.name === 'undefined');

/** Istanbul adds statements that only count. */
const isRealStatement = (node: Node): boolean =>
  !(node.type === 'ExpressionStatement' && node.expression.type === 'UpdateExpression');
