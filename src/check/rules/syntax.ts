import attempt from 'lodash-es/attempt';
import { runInSandbox } from '../../app/runInSandbox';
import { errorIf, placeOfWord, type Fault } from '../Finding';
import type { AppModel } from '../model/AppModel';
import { allExpressions } from '../model/scopeExpressions';
import { EVENTS } from '../model/TemplateModel';

// This rule reports an expression that doesn't parse, and a `{{` that is never closed.

/**
 * Matches `?.`, `??` and template literals. moxkit's parser, angular-expressions, accepts this syntax, but
 * AngularJS's `$parse` doesn't.
 */
const NEWER_SYNTAX = /\?[.?]|`/;

const EVENT = new RegExp(`^ng(${EVENTS.replace(/ /g, '|')})$`);
/** These directives parse their attribute before it is interpolated, so `{{…}}` never works in them. */
const PARSED_FIRST = /^ng(If|Init|Model|Repeat|Include|BindHtml|Controller)$/;

function interpolatedExpressions({ views, symbols }: AppModel): Fault[] {
  return views
    .flatMap((view) => view.elements)
    .flatMap(({ tag }) => tag.attributes)
    .filter(
      ({ name, value }) =>
        value.includes(symbols[0]) && (EVENT.test(name) || PARSED_FIRST.test(name)),
    )
    .map(({ name, written, value, valuePlace }) => {
      const isInString = !value.replace(/'[^']*'|"[^"]*"/g, '').includes(symbols[0]);
      const result = isInString ? 'the braces stay in the text' : "it doesn't parse";
      return {
        level: errorIf(!isInString || EVENT.test(name)),
        name: value.trim().replace(/\s+/g, ' '),
        message: `${written} takes an expression, which is never interpolated, so ${result}. Leave out ${symbols.join(' and ')}.`,
        place: placeOfWord(valuePlace, value.trim()),
      };
    });
}

export function checkSyntax(app: AppModel): Fault[] {
  const $parse = app.sandbox.learn('$parse').real as (text: string) => unknown;
  // With ngMessageFormat, `{{count, plural, …}}` is valid, although it isn't an expression.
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
    ...interpolatedExpressions(app),
    ...malformed.map(({ name, problem, place }): Fault => ({
      level: 'error',
      name,
      message: problem,
      place,
    })),
  ];
}
