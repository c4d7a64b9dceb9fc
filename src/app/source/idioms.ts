// This file recognises the helpers that TypeScript, Babel and esbuild emit for old browsers. A minifier renames
// them, so each is recognised by the form of its call.
import {
  around,
  isFunctionNode,
  keyOf,
  lastName,
  memberAt,
  outcomesOf,
  textValue,
  type CallNode,
  type Node,
} from './syntax';

/** The part of `Source` that these functions need. */
interface PathLookup {
  pathOf(node: Node): string | undefined;
}

const argumentsOf = (node: Node): Node[] => (node.type === 'CallExpression' ? node.arguments : []);

const isMinified = (name: string): boolean => name.length <= 2 && !['fn', 'cb'].includes(name);

/** Matches a call whose first argument is `this`, such as `_callSuper(this, …)`, which Babel emits for `super(…)`. */
export const isCalledWithThis = (node: Node): boolean =>
  argumentsOf(node)[0]?.type === 'ThisExpression';

/** Matches `__awaiter(this, void 0, void 0, function () {})` and `__async(this, null, function* () {})`. */
export function isAsyncBody(node: Node): boolean {
  const args = argumentsOf(node);
  const body = args[args.length - 1];
  if (body?.type !== 'FunctionExpression' || args.length < 3) return false;
  return body.generator || (args.length === 4 && args[2]?.type === 'UnaryExpression');
}

/** Matches `_asyncToGenerator(…)`, around a generator or around `regeneratorRuntime.mark(…)`. */
export function isAsyncFunction(node: Node): boolean {
  const [body, ...others] = argumentsOf(node);
  if (!body || others.length > 0) return false;
  if (body.type === 'FunctionExpression') return body.generator;
  const isMarked = body.type === 'CallExpression' && /^m(ark)?$/.test(keyOf(body.callee) ?? '');
  return isMarked && body.arguments[0]?.type === 'FunctionExpression';
}

/** Matches `function load() { return _load.apply(this, arguments); }`, which Babel emits for an `async` function. */
export function forwardsToAsync(node: CallNode): boolean {
  const { callee, arguments: args } = node;
  if (callee.type !== 'MemberExpression' || callee.object.type !== 'Identifier') return false;
  if (keyOf(callee) !== 'apply' || !args[1] || lastName(args[1]) !== 'arguments') return false;
  const { name } = callee.object;
  const fn = around(node, isFunctionNode);
  const acts = (one: Node): boolean => !('expression' in one && isCounter(one.expression as Node));
  if (fn?.body.type !== 'BlockStatement' || fn.body.body.filter(acts).length > 1) return false;
  const own = fn.id?.name.replace(/^_+|\d+$/g, '') ?? 'ref';
  return isMinified(name) || [`_${own}`, '_ref'].includes(name.replace(/\d+$/, ''));
}

/** Matches `__assign({}, a, b)` and `_objectSpread(_objectSpread({}, a), {}, b)`. */
export function isSpread(node: Node): boolean {
  const [first, second] = argumentsOf(node);
  if (!first || !second) return false;
  const name = lastName(outcomesOf((node as CallNode).callee)[0] as Node) ?? '';
  const isHelper = isMinified(name) || /^_+(assign|objectSpread|extends|spread)/.test(name);
  return isHelper && (first.type === 'ObjectExpression' || isSpread(first));
}

/**
 * Returns `'get'` for `super.get`, and for its compiled forms `_super.prototype.get.call(…)` and
 * `_superPropGet(Type, 'get', this)`.
 */
export function superKeyOf(node: Node, source: PathLookup): string | undefined {
  if (node.type === 'MemberExpression') {
    const isOnPrototype = keyOf(node.object) === 'prototype';
    const isCalled = /^(call|apply)$/.test(keyOf(memberAt(node) ?? node) ?? '');
    return node.object.type === 'Super' || (isOnPrototype && isCalled) ? keyOf(node) : undefined;
  }
  // A minifier may inline `_superPropGet(Type, 'get', this)` as `(a = Type, b = 'get', c = this, …)`, so the
  // assigned values count as its arguments.
  const assigned = (node.type === 'SequenceExpression' ? node.expressions : []).flatMap((one) =>
    one.type === 'AssignmentExpression' && one.left.type === 'Identifier' ? one.right : [],
  );
  const [, key, self] = [...argumentsOf(node), ...assigned];
  return self && source.pathOf(self) === 'this' ? textValue(key) : undefined;
}

/** The arguments of `super(…)`, `_super.call(this, …)` or `_callSuper(this, Type, […])`. */
export function superArgumentsOf(node: Node): Node[] | undefined {
  if (node.type !== 'CallExpression') return undefined;
  if (node.callee.type === 'Super') return node.arguments;
  if (!isCalledWithThis(node)) return undefined;
  if (keyOf(node.callee) === 'call') return node.arguments.slice(1);
  const list = node.arguments[2];
  const isCall = list?.type === 'ArrayExpression' && node.arguments[1]?.type === 'Identifier';
  return isCall ? (list.elements as Node[]) : undefined;
}

/**
 * Recognises a compiled access to a class field: `_defineProperty(this, 'load', value)`, or for a `#private`
 * field a call such as `_load.get(this)` on its WeakMap. `value` is missing for a read.
 */
export function compiledField(
  node: Node,
  source: PathLookup,
): { key: string; value?: Node } | undefined {
  if (node.type !== 'CallExpression') return undefined;
  const { callee } = node;
  const isOnMap = callee.type === 'MemberExpression' && /^[gs]et$/.test(keyOf(callee) ?? '');
  const [a, b, value] = isOnMap ? [callee.object, ...node.arguments] : node.arguments;
  if (!a || !b) return undefined;
  const store = source.pathOf(a) === 'this' ? b : source.pathOf(b) === 'this' ? a : undefined;
  if (store?.type === 'Identifier')
    return { key: `#${store.name}`, value: textValue(value) === 'f' ? undefined : value };
  const key = store === b && callee.type === 'Identifier' ? textValue(b) : undefined;
  return key !== undefined && value ? { key, value } : undefined;
}

/** Whether a node is a coverage counter that Istanbul has inserted, such as `cov_abc().s[0]++`. */
export const isCounter = (node: Node): boolean =>
  node.type === 'UpdateExpression' && /^cov_/.test(lastName(rootOf(node.argument)) ?? '');

const rootOf = (node: Node): Node =>
  'object' in node ? rootOf(node.object) : 'callee' in node ? rootOf(node.callee) : node;
