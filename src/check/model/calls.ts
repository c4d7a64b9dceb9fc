import type { Source } from '../../app/source/Source';
import {
  isCallee,
  keyOf,
  memberAt,
  outcomesOf,
  type CallNode,
  type Node,
} from '../../app/source/syntax';
import { placeOfWord, type Place } from '../Finding';
import { placeOfNode, type Code } from './AppCode';
import type { CodeModel } from './CodeModel';
import { literalTexts } from './texts';
import type { Uses } from './UnitNames';

/** A string literal in the app's code, and its place. */
export interface Literal {
  text: string;
  place: Place;
}

/** A call in the app's code, with one literal value of its first argument. */
export interface LiteralCall extends Literal {
  code: Code;
  call: CallNode;
}

/** Finds the calls of these methods among the uses of an object. The method `''` means a call of the object itself. */
export const callsOn = (uses: Uses[], methods: string[]): { code: Code; call: CallNode }[] =>
  uses.flatMap(({ code, nodes }) =>
    nodes.flatMap((use) => {
      const callee = isCallee(use) ? use : memberAt(use);
      const isWanted =
        callee &&
        isCallee(callee) &&
        methods.includes(callee === use ? '' : (keyOf(callee) ?? '?'));
      return isWanted ? { code, call: callee.parent as CallNode } : [];
    }),
  );

export const literalCalls = (uses: Uses[], methods: string[]): LiteralCall[] =>
  callsOn(uses, methods).flatMap(({ code, call }) =>
    call.arguments
      .slice(0, 1)
      .flatMap(outcomesOf)
      .flatMap((one) => (one.type === 'ArrayExpression' ? (one.elements as Node[]) : one))
      .flatMap((item) =>
        literalTexts(item).map((text) => ({
          text,
          code,
          call,
          place: placeOfWord(placeOfNode(code, item), text),
        })),
      ),
  );

/** Each use of a service in the app's own code. */
export const usesOfService = ({ code, names }: CodeModel, name: string): Uses[] =>
  code.injectables.flatMap((one) => names.usesOfDependency(one, one.dependencies.indexOf(name)));

/** Whether an expression can hold only this parameter, directly or through a member that the constructor has set. */
function holdsOnly(
  source: Source,
  node: Node,
  parameter: Node | undefined,
  seen = new Set<Node>(),
): boolean {
  if (!/^(Identifier|MemberExpression)$/.test(node.type) || seen.has(node) || !seen.add(node))
    return false;
  const writes = source.writesTo(node);
  // A member with no assignment in this method has been set by the constructor.
  if (writes.length === 0) return node.type === 'MemberExpression';
  if (parameter && source.pathOf(node) === source.pathOf(parameter)) return writes.length === 1;
  return writes.every(
    ({ value, position, keys }) =>
      !value ||
      (position === undefined &&
        keys.length === 0 &&
        outcomesOf(value).every((one) => holdsOnly(source, one, parameter, new Set(seen)))),
  );
}

/** The members that code surely reads or writes on the object of these uses. */
export const membersUsed = ({
  code,
  nodes,
  parameter,
}: Uses): Extract<Node, { type: 'MemberExpression' }>[] =>
  nodes.flatMap((use) => (holdsOnly(code.frame.source, use, parameter) && memberAt(use)) || []);

/** Whether the code anywhere asks if this member or variable is there. */
export const isTested = (source: Source, node: Node): boolean =>
  source.mentionsOf(source.pathOf(node)).some((one) => {
    const { parent } = one;
    if (!parent || /^(Unary|Logical|Chain)/.test(parent.type)) return true;
    if ('test' in parent) return parent.test === one;
    if (parent.type === 'BinaryExpression') return /^[=!]=/.test(parent.operator);
    if ('optional' in parent && parent.optional) return true;
    return (
      parent.type === 'CallExpression' &&
      !isCallee(one) &&
      /^(is[A-Z]|get$|has$)/.test(keyOf(parent.callee) ?? '')
    );
  });
