import { replaceProperty } from '../../core/objects';
import { quietly } from '../../runner/page/quietly';
import { annotateCleanly, annotator } from '../dependenciesOf';

/** Runs an app's code behind the guard of the page, and leaves its functions unannotated. */
export function runAside<T>(act: () => T): T {
  const { $$annotate } = annotator();
  const restore = replaceProperty(annotator(), '$$annotate', (fn: unknown, ...rest: unknown[]) =>
    annotateCleanly($$annotate, fn, ...rest),
  );
  try {
    return quietly(act);
  } finally {
    restore();
  }
}

/** The same, for code that may well throw. */
export function tryAside<T>(act: () => T): T | undefined {
  try {
    return runAside(act);
  } catch {
    return undefined;
  }
}
