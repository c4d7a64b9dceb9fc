import once from 'lodash-es/once';
import { outlineFromUse, type Outline } from '../app/source/Outline';
import { keyOf, memberAt, type Node } from '../app/source/syntax';
import { Usage } from '../app/source/Usage';
import { isCondition, pathsFrom, usesOf } from '../app/source/uses';
import type { BuildLog } from '../diagnosis/BuildLog';
import { codeThatRan } from '../diagnosis/codeThatRan';
import { pathText } from '../diagnosis/pasteLine';
import { Tracer } from '../diagnosis/Tracer';

/**
 * What the code that calls a spy takes its result for. A caller that first asks whether there is a
 * result has to be told "no", as for any question.
 */
export function expectedFrom(
  log: BuildLog,
  label: string,
  mayBeFalsy: boolean,
): Outline | undefined {
  const word = label.replace(/.*\./, '');
  const isMethod = word !== label;
  const candidates = codeThatRan(log, isMethod ? word : '').flatMap(({ source, run }) => {
    const tracer = once(() => new Tracer(source, log, run));
    return source.nodes.flatMap((node) =>
      node.type === 'CallExpression' && (!isMethod || (keyOf(node.callee) ?? word) === word)
        ? { source, node, tracer }
        : [],
    );
  });
  // Most results are only stored or dropped, and then it doesn't matter whose they are.
  if (candidates.every(({ source, node }) => pathsFrom(source, node, 1).length === 0))
    return undefined;
  const calls = candidates.filter(({ node, tracer }) =>
    tracer()
      .trace(node.callee)
      .some(({ origin }) => origin?.kind === 'mock' && pathText(origin.path) === label),
  );
  if (calls.some(({ source, node }) => usesOf(source, node).some(isCondition))) return undefined;
  // One that is kept in more than a variable could reach a template's condition.
  const staysLocal = (use: Node): boolean =>
    !!memberAt(use) || use.parent?.type === 'VariableDeclarator';
  const isLocal = calls.every(({ source, node }) => usesOf(source, node).every(staysLocal));
  const paths = calls.flatMap(({ source, node }) => pathsFrom(source, node, 6));
  return outlineFromUse(new Usage(paths), isLocal && !mayBeFalsy);
}
