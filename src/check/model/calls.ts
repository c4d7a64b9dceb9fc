import type { Source } from '../../app/source/Source';
import {
  isCallee,
  keyOf,
  memberAt,
  outcomesOf,
  type CallNode,
  type Node,
} from '../../app/source/syntax';
import { placeOfWord, type TextPlace } from '../Finding';
import { placeOfNode, type UnitCode } from './AppCode';
import type { CodeModel } from './CodeModel';
import { literalTexts } from './texts';
import type { DependencyUses } from './UnitNames';

/** A string literal in the app's code, and its place. */
export interface StringLiteral {
  text: string;
  place: TextPlace;
}

/** A call whose first argument is a string literal, as in `$state.go('home')`. */
export interface LiteralCall extends StringLiteral {
  code: UnitCode;
  call: CallNode;
}

/**
 * Finds the calls of `methods` on an injected dependency. An empty method name means a call of the dependency
 * itself, as in `$filter('date')`.
 */
export const callsOn = (
  uses: DependencyUses[],
  methods: string[],
): { code: UnitCode; call: CallNode }[] =>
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

export const literalCalls = (uses: DependencyUses[], methods: string[]): LiteralCall[] =>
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

/** Finds each use of a service in the app's own code. */
export const usesOfService = ({ code, names }: CodeModel, name: string): DependencyUses[] =>
  code.injectables.flatMap((one) => names.usesOfDependency(one, one.dependencies.indexOf(name)));

/**
 * Whether an expression always refers to `parameter`, either directly or through an alias such as
 * `this.$http`.
 */
function alwaysRefersTo(
  source: Source,
  node: Node,
  parameter: Node | undefined,
  seen = new Set<Node>(),
): boolean {
  if (!/^(Identifier|MemberExpression)$/.test(node.type) || seen.has(node) || !seen.add(node))
    return false;
  const writes = source.writesTo(node);
  // A member such as `this.$http` that this method never assigns still has the value from the constructor.
  if (writes.length === 0) return node.type === 'MemberExpression';
  if (parameter && source.pathOf(node) === source.pathOf(parameter)) return writes.length === 1;
  return writes.every(
    ({ value, position, keys }) =>
      !value ||
      (position === undefined &&
        keys.length === 0 &&
        outcomesOf(value).every((one) => alwaysRefersTo(source, one, parameter, new Set(seen)))),
  );
}

/** Returns the member accesses, such as `api.save`, whose object is certainly the injected dependency. */
export const membersUsed = ({
  code,
  nodes,
  parameter,
}: DependencyUses): Extract<Node, { type: 'MemberExpression' }>[] =>
  nodes.flatMap(
    (use) => (alwaysRefersTo(code.frame.source, use, parameter) && memberAt(use)) || [],
  );

/** Whether the source ever tests this member or variable, as in `if (vm.save)` or `typeof vm.save`. */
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
