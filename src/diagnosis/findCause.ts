import type { Source } from '../app/source/Source';
import { around, contains, isFunctionNode, type Node } from '../app/source/syntax';
import { codeThatRan } from './codeThatRan';
import { failingParts, type Misuse } from './failingParts';
import type { BuildLog, Cause, LoggedCall } from './BuildLog';
import { Tracer } from './Tracer';

/** Whether an enclosing condition tests the expression first, as in `a && a.b`. */
function isGuarded(source: Source, operand: Node): boolean {
  const path = source.pathOf(operand);
  const asks = (test: Node): boolean =>
    test.type === 'LogicalExpression'
      ? test.operator === '&&' && (asks(test.left) || asks(test.right))
      : source.pathOf(test) === path;

  return (
    path !== undefined &&
    !!around(operand, (outer) => {
      if (outer.type === 'LogicalExpression')
        return outer.operator === '&&' && contains(outer.right, operand) && asks(outer.left);
      return (
        'consequent' in outer &&
        'alternate' in outer &&
        contains(outer.consequent, operand) &&
        asks(outer.test)
      );
    })
  );
}

/**
 * Scores how likely it is that an expression threw: 2 if `stack` names the enclosing function, 0 if it
 * doesn't, and 1 if that function has no name.
 */
function likelihood(operand: Node, stack: string): number {
  const fn = around(operand, isFunctionNode);
  const holder = fn?.parent;
  const named = [fn, holder].flatMap((node) =>
    node && 'id' in node && node.id?.type === 'Identifier' ? [node.id.name] : [],
  );
  if (holder && 'key' in holder && holder.key.type === 'Identifier') named.push(holder.key.name);
  if (
    holder?.type === 'AssignmentExpression' &&
    holder.left.type === 'MemberExpression' &&
    holder.left.property.type === 'Identifier'
  )
    named.push(holder.left.property.name);
  if (named.length === 0) return 1;
  return named.some((name) => stack.includes(name)) ? 2 : 0;
}

interface Candidate {
  cause: Cause;
  source: Source;
  operand: Node;
}

/** Lists the expressions that could have caused the error, and whose value is currently null or undefined. */
function candidatesIn(log: BuildLog, source: Source, run: LoggedCall, misuse: Misuse): Candidate[] {
  const tracer = new Tracer(source, log, run);
  return failingParts(source, misuse)
    .filter(({ operand }) => !isGuarded(source, operand))
    .flatMap(({ operand, ...use }) =>
      tracer
        .trace(operand)
        .flatMap(({ value, origin }) =>
          origin && (value === undefined || value === null)
            ? { cause: { ...origin, ...use }, source, operand }
            : [],
        ),
    );
}

const isAssigned = ({ source, operand, cause }: Candidate): boolean =>
  cause.kind === 'scope' && operand.type !== 'Identifier' && source.writesTo(operand).length > 0;

/** Lists the other missing values that the same code needs, so that one suggestion can supply them all. */
function furtherNeeds(log: BuildLog, run: LoggedCall, first: Candidate): Cause[] {
  const { kind, path } = first.cause;
  if (kind !== 'bindings' && kind !== 'scope') return [];
  const isNear = ({ operand }: Candidate): boolean =>
    kind === 'bindings' ||
    around(operand, isFunctionNode) === around(first.operand, isFunctionNode);
  return candidatesIn(log, first.source, run, { verb: 'read' })
    .filter((one) => one.cause.kind === kind && !isAssigned(one))
    .filter((one) => one.cause.path[0] === path[0] || (isNear(one) && one.cause.path.length === 1))
    .map(({ cause }) => cause);
}

/**
 * Finds the missing value that caused a TypeError, followed by any other missing values that the same code
 * needs. A mock is blamed only if its result reaches an expression that matches the error.
 */
export function findCauses(log: BuildLog, misuse: Misuse, error: Error): Cause[] {
  const topFrame =
    String(error.stack)
      .split('\n')
      .find((line) => /:\d+:\d+/.test(line)) ?? '';
  const ranked = codeThatRan(log).flatMap(({ source, run, isFromLibrary }) =>
    candidatesIn(log, source, run, misuse).flatMap((candidate) => {
      // If library code reads a missing scope property, the spec isn't blamed, because the library's own
      // directives normally set such properties.
      if (isFromLibrary && candidate.cause.kind === 'scope') return [];
      const namesSameMember = misuse.verb !== 'read' || candidate.cause.keys[0] === misuse.word;
      const rank =
        likelihood(candidate.operand, topFrame) +
        (namesSameMember ? 3 : 0) -
        (isAssigned(candidate) ? 3 : 0);
      // A computed read such as `a[key]` could match any property name in the error message. Such a candidate is
      // kept only if its enclosing function may be the one that threw.
      return namesSameMember || rank > 0 ? { candidate, run, rank } : [];
    }),
  );
  const [best] = ranked.sort((a, b) => b.rank - a.rank);
  return best ? [best.candidate.cause, ...furtherNeeds(log, best.run, best.candidate)] : [];
}
