import once from 'lodash-es/once';
import { outlineFromUse, type Outline } from '../app/source/Outline';
import { isUsedUnguarded, isDropped, runningCalls, staysLocal } from '../app/source/callers';
import { keyOf } from '../app/source/syntax';
import { pathsFrom } from '../app/source/uses';
import type { BuildLog } from '../diagnosis/BuildLog';
import { codeThatRan } from '../diagnosis/codeThatRan';
import { pathText } from '../diagnosis/pasteLine';
import { Tracer } from '../diagnosis/Tracer';

/**
 * Infers what a spy should return from how the calling code uses the result: `Api.load().then(…)` needs a
 * promise. If the result isn't used, the spy returns `undefined`.
 */
export function expectedFrom(
  log: BuildLog,
  label: string,
  mayBeFalsy: boolean,
): (args: unknown[]) => Outline | undefined {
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
  // It is slow to trace which of the candidates really call this spy. Tracing is needed only if a candidate
  // reads a member of the result (`load().x`) or calls the result (`load()()`).
  if (candidates.every(({ source, node }) => pathsFrom(source, node, 1).length === 0))
    return () => undefined;
  const calls = candidates.filter(({ node, tracer }) =>
    tracer()
      .trace(node.callee)
      .some(({ origin }) => origin?.kind === 'mock' && pathText(origin.path) === label),
  );
  const using = calls.filter(({ source, node }) => isUsedUnguarded(source, node));
  const isLocal = using.every(({ source, node }) => staysLocal(source, node));
  const paths = using.flatMap(({ source, node }) => pathsFrom(source, node, 6));
  const outline = outlineFromUse(paths, isLocal && !mayBeFalsy);
  const others = calls.filter((call) => !using.includes(call) && !isDropped(call.node));
  if (!outline || others.length === 0) return () => outline;
  return (args) =>
    runningCalls(calls, args).some((call) => others.includes(call)) ? undefined : outline;
}
