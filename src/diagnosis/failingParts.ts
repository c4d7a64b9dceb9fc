import type { Source } from '../app/source/Source';
import { isCallee, keyOf, lastName, memberAt, type Node } from '../app/source/syntax';

/** The operation that a TypeError reports, such as reading a member of `undefined`. */
export interface Misuse {
  verb: 'read' | 'call' | 'iterate';
  /** The member that was read, or the name that was called. */
  word?: string;
}

const READ = [
  /Cannot (?:read|set) propert(?:y|ies of \w+ \(\w+) '(.+?)'/,
  /Cannot destructure property '(.+?)'/,
  /can't (?:access|assign to) property "?([^",]+)/,
  /is not an object \(evaluating '.*?([\w$]+)'\)/,
];

/** Parses a TypeError's message, whose wording differs between JavaScript engines. */
export function misuseIn(message: string): Misuse | undefined {
  const line = message.split('\n')[0] as string;
  if (/not iterable|convert (undefined|null)|Symbol\.iterator/.test(line))
    return { verb: 'iterate' };
  const word = READ.map((pattern) => pattern.exec(line)?.[1]).find(Boolean);
  if (word) return { verb: 'read', word };
  const called = /([\w$]+|\))\)? is not a (?:function|constructor)/.exec(line)?.[1];
  if (called) return { verb: 'call', word: called === ')' ? undefined : called };
  return /is (undefined|null)$/.test(line) ? { verb: 'read' } : undefined;
}

/**
 * An expression that may have been undefined, and the properties that the code reads from it. For
 * `user.address.city`, `operand` may be `user`, with the keys `['address', 'city']`.
 */
export interface Part {
  operand: Node;
  keys: string[];
  /** Whether the last of the keys was called. */
  isCalled: boolean;
}

function partAt(operand: Node): Part {
  const keys: string[] = [];
  let node = operand;
  for (let next = memberAt(node); next && keyOf(next) !== undefined; next = memberAt(node))
    keys.push(keyOf((node = next)) as string);
  return { operand, keys, isCalled: isCallee(node) };
}

function partsAt(node: Node, { verb, word }: Misuse): Part[] {
  if (verb === 'call') {
    const isMatch =
      isCallee(node) &&
      (word === undefined ? node.type === 'CallExpression' : lastName(node) === word);
    return isMatch ? [partAt(node)] : [];
  }
  if (verb === 'iterate') {
    if (node.type === 'ForOfStatement')
      return [{ operand: node.right, keys: ['0'], isCalled: false }];
    if (node.type === 'ArrayPattern') return [{ operand: node, keys: ['0'], isCalled: false }];
    if (node.type === 'SpreadElement')
      return [{ operand: node.argument, keys: ['0'], isCalled: false }];
    const isListing =
      node.type === 'CallExpression' && /^(keys|values|entries)$/.test(keyOf(node.callee) ?? '');
    return isListing && node.arguments[0] ? [partAt(node.arguments[0])] : [];
  }
  if (node.type === 'MemberExpression' && !node.optional)
    return word === undefined || (keyOf(node) ?? word) === word ? [partAt(node.object)] : [];
  const keys =
    node.type === 'ObjectPattern' ? node.properties.flatMap((one) => keyOf(one) ?? []) : [];
  return keys
    .filter((key) => key === (word ?? key))
    .map((key) => ({ operand: node, keys: [key], isCalled: false }));
}

/**
 * Lists the expressions that could have caused the error. Those that use the property named in the error
 * message come first.
 */
export function failingParts({ nodes }: Source, misuse: Misuse): Part[] {
  const namesSameMember = ({ keys }: Part): number => Number(keys[0] === misuse.word);
  return nodes
    .flatMap((node) => partsAt(node, misuse))
    .sort((a, b) => namesSameMember(b) - namesSameMember(a) || a.operand.start - b.operand.start);
}
