import {
  isCallee,
  keyOf,
  memberAt,
  outcomesOf,
  type CallNode,
  type Node,
} from '../../app/source/syntax';
import { placeOfWord, type Place } from '../Finding';
import { placeOfNode } from './AppCode';
import type { AppModel } from './AppModel';
import { literalTexts } from './dialogs';
import { parseExpression } from './expressions';
import { Scope } from './Scope';
import type { TemplateExpression } from './TemplateModel';
import type { Uses } from './UnitNames';

/** A call in the app's code, with one of the texts that its first argument spells out. */
export interface LiteralCall {
  text: string;
  place: Place;
}

/** The calls of some methods on these uses of an object. The method `''` is the object itself. */
export function literalCalls(uses: Uses[], methods: string[]): LiteralCall[] {
  return uses.flatMap(({ code, nodes }) =>
    nodes.flatMap((use) => {
      const callee = isCallee(use) ? use : memberAt(use);
      if (
        !callee ||
        !isCallee(callee) ||
        !methods.includes(callee === use ? '' : (keyOf(callee) ?? '?'))
      )
        return [];
      const [first] = (callee.parent as CallNode).arguments;
      const items = (first ? outcomesOf(first) : []).flatMap((one) =>
        one.type === 'ArrayExpression' ? (one.elements as Node[]) : one,
      );
      return items.flatMap((item) =>
        literalTexts(item).map((text) => ({
          text,
          place: placeOfWord(placeOfNode(code, item), text),
        })),
      );
    }),
  );
}

/** Each use of a service in the app's own code. */
export const usesOfService = ({ code, names }: AppModel, name: string): Uses[] =>
  code.injectables.flatMap((one) => names.usesOfDependency(one, one.dependencies.indexOf(name)));

/** The strings that controllers and directives have their scopes watch, as expressions on those scopes. */
export function watchedExpressions(app: AppModel): TemplateExpression[] {
  return [...app.placements].flatMap(([{ scopeUses }, scopes]) =>
    scopes.length === 0
      ? []
      : literalCalls(scopeUses, ['$watch', '$watchCollection', '$watchGroup']).map(
          ({ text, place }): TemplateExpression => ({
            text,
            place,
            tree: parseExpression(text),
            mode: 'read',
            scope: new Scope([], scopes),
          }),
        ),
  );
}

export const allExpressions = (app: AppModel): TemplateExpression[] => [
  ...app.views.flatMap((view) => view.expressions),
  ...watchedExpressions(app),
];

/** Whether the app keeps one of these providers, by which it can register more while it runs. */
export const registersLater = (app: AppModel, ...providers: string[]): boolean =>
  app.sandbox.has('$ocLazyLoad') ||
  app.sandbox.has('$futureState') ||
  app.code.texts.some(({ frame }) => frame.source.code.includes('loadNewModules')) ||
  providers
    .flatMap((name) => usesOfService(app, name))
    .some(({ nodes }) =>
      nodes.some((use) => {
        const kept = memberAt(use) ?? use;
        return kept.parent?.type === 'AssignmentExpression'
          ? kept.parent.right === kept
          : kept.parent?.type === 'Property';
      }),
    );
