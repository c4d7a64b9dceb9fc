import attempt from 'lodash-es/attempt';
import { runInSandbox } from '../../app/sandbox/runInSandbox';
import { placeOfWord, type Fault } from '../Finding';
import type { AppModel } from '../model/AppModel';
import { allExpressions } from '../model/calls';

// An expression that doesn't parse, and an interpolation that is never closed.

/** The parser of the trees takes these, and AngularJS doesn't. */
const NEWER_SYNTAX = /\?[.?]|`/;

export function checkSyntax(app: AppModel): Fault[] {
  const $parse = app.sandbox.learn('$parse').real as (text: string) => unknown;
  // With ngMessageFormat, an interpolation has a syntax of its own.
  const hasMessages = app.sandbox.has('$$messageFormat');
  const invalid = allExpressions(app).flatMap(({ text, tree, mode, place }): Fault[] => {
    if (
      mode === 'loose' ||
      (tree && !NEWER_SYNTAX.test(text)) ||
      (hasMessages && /,\s*(plural|select)\b/.test(text))
    )
      return [];
    const outcome = attempt(() => runInSandbox(() => $parse(text)));
    const problem = /\[\$parse:\w+\].*/.exec(outcome instanceof Error ? outcome.message : '')?.[0];
    const name = text.trim().replace(/\s+/g, ' ');
    return problem
      ? [
          {
            level: 'error',
            name,
            message: `This expression doesn't parse. ${problem}`,
            place: placeOfWord(place, text.trim()),
          },
        ]
      : [];
  });
  const malformed = app.views.flatMap((view) => view.malformed);
  return [
    ...invalid,
    ...malformed.map(({ name, problem, place }): Fault => ({
      level: 'error',
      name,
      message: problem,
      place,
    })),
  ];
}
