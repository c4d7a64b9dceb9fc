import { replaceProperty } from '../core/objects';
import { withSideEffectsBlocked } from '../runner/sideEffects/withSideEffectsBlocked';
import { annotateCleanly, annotator } from './dependenciesOf';

/** Runs an app's code with its side effects blocked, and leaves no `$inject` on its functions. */
export function runInSandbox<T>(act: () => T): T {
  const { $$annotate } = annotator();
  const restore = replaceProperty(annotator(), '$$annotate', (fn: unknown, ...rest: unknown[]) =>
    annotateCleanly($$annotate, fn, ...rest),
  );
  try {
    return withSideEffectsBlocked(act);
  } finally {
    restore();
  }
}
