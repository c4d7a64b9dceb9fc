// This rule reports `{{…}}` in a binding that takes an expression. It also reports `item` in an `&` binding such
// as `on-pick="select(item)"`, if the scope has no `item` and the directive never passes it as a local.
import memoize from 'lodash-es/memoize';
import {
  isCallee,
  keyOf,
  lastName,
  outcomesOf,
  type CallNode,
  type Node,
} from '../../app/source/syntax';
import { isCondition } from '../../app/source/uses';
import { bindingsOf } from '../../view/mount/bindingsOf';
import { errorIf, type Fault } from '../Finding';
import type { AppModel } from '../model/AppModel';
import { isOwnDirective } from '../model/directives';
import { keysOf, namesOf, parseExpression, placeOfPath, walkTree } from '../model/expressions';
import { Doubt } from '../model/MemberSet';
import type { TemplateExpression } from '../model/TemplateModel';
import type { NamedDirective } from '../model/UnitNames';
import { didYouMean } from '../nearNames';
import { missingOnScope, usesIn } from './name';
import { injectorName } from '../../app/injectorNames';

function interpolations(app: AppModel): Fault[] {
  return app.views
    .flatMap((view) => view.elements)
    .flatMap(({ tag, directives }) =>
      tag.attributes
        .filter(({ value }) => value.includes(app.symbols[0]))
        .flatMap(({ name, written, value, place }): Fault[] => {
          const bindings = directives
            .flatMap((one) => [...bindingsOf(one).values()])
            .filter(({ attribute }) => attribute === name);
          const mode = bindings.find((one) => one.mode !== '@')?.mode;
          if (!mode) return [];
          const result = parseExpression(value) ? 'the braces arrive as text' : "it doesn't parse";
          const message = `${written} is bound with "${mode}", which takes an expression, so ${result}. Leave out ${app.symbols.join(' and ')}.`;
          return [{ level: errorIf(!parseExpression(value)), name: written, message, place }];
        }),
    );
}

/**
 * What a directive passes in one call of an `&` binding. `onPick({ item })` gives `{ keys: ['item'] }`.
 * `onPick(item)` gives `{ variable: 'item' }`, because the keys are unknown.
 */
type CallbackArgument = { keys: string[] } | { variable?: string };

/**
 * Finds each call of an `&` binding in a directive's code and templates, and returns what each call passes.
 * An entry of `{}` means that unanalysed code may also call the binding, with any argument.
 */
function callsOfCallback(
  app: AppModel,
  definition: NamedDirective,
  key: string,
): CallbackArgument[] {
  const { injectable, self, scope } = app.names.directive(definition);
  const frames = [
    ...app.code.makersOf(injectorName('directive', definition.name)).map(({ frame }) => frame),
    ...(injectable ? [injectable.frame, ...app.code.methodFrames(injectable)] : []),
  ];
  const inCode = (node: Node): CallbackArgument[] => {
    if (!isCallee(node)) return isCondition(node) ? [] : [{}];
    const [first] = (node.parent as CallNode).arguments;
    return (first ? outcomesOf(first) : [])
      .map((one): CallbackArgument => {
        if (one.type === 'Literal') return { keys: [] };
        const keys = one.type === 'ObjectExpression' ? one.properties.map(keyOf) : [undefined];
        return keys.includes(undefined) ? { variable: lastName(one) } : { keys: keys as string[] };
      })
      .concat(first ? [] : [{ keys: [] }]);
  };
  const given = [...new Set(frames.map(({ source }) => source))].flatMap(({ nodes }) =>
    nodes.filter((node) => node.type === 'MemberExpression' && keyOf(node) === key).flatMap(inCode),
  );
  const views = app.viewsOfDirective.get(definition) ?? [];
  const hasOtherViews = views.some(({ elements }) =>
    elements.some(({ tag }) => [tag, ...tag.attributes].some(({ name }) => name === 'ngInclude')),
  );
  for (const { tree, binding } of views.flatMap((view) => view.expressions))
    walkTree(tree, (node, parent) => {
      if (namesOf(node).pop() !== key) return;
      const [first] = parent?.arguments ?? [];
      const keys = !first || first.type === 'Literal' ? [] : keysOf(first);
      if (parent?.callee === node) given.push(keys ? { keys } : { variable: namesOf(first).pop() });
      else if (binding || parent) given.push({});
    });
  const isShared =
    self.isRequired || hasOtherViews || Math.max(self.doubt, scope.doubt) >= Doubt.Escaped;
  return isShared ? [...given, {}] : given;
}

function missingArguments(app: AppModel): Fault[] {
  const callsOf = memoize((definition: NamedDirective) =>
    memoize((key: string) => callsOfCallback(app, definition, key)),
  );
  const check = (expression: TemplateExpression): Fault[] => {
    const { mode, binding, scope } = expression;
    if (mode !== 'callback' || !binding || !isOwnDirective(app, binding.definition)) return [];
    const { definition, key } = binding;
    return usesIn(expression).flatMap((use): Fault[] => {
      const [name = ''] = use.path;
      const isForNameRule =
        (use.isCalled && use.path.length === 1) || name === 'vm' || /^\$(?!event$)/.test(name);
      if (isForNameRule || scope.valuesOf(name)) return [];
      const calls = callsOf(definition)(key);
      // `onPick(item)` is a common mistake for `onPick({ item: item })`, and passes no local named `item`.
      const isNeverGiven = calls.every((call) =>
        'keys' in call ? !call.keys.includes(name) : call.variable === name,
      );
      const [onScope] =
        calls.length > 0 && isNeverGiven
          ? missingOnScope(app, { ...expression, mode: 'read' }, use)
          : [];
      if (!onScope) return [];
      const keys = calls.flatMap((call) => ('keys' in call ? call.keys : []));
      const hint = didYouMean(name, keys) || ` It would have to call ${key}({ ${name}: … }).`;
      const message = `${name} is read, but ${definition.name} never gives its callback ${key} that local.${hint}`;
      return [{ level: onScope.level, name, message, place: placeOfPath(expression, [name]) }];
    });
  };
  return app.views.flatMap((view) => view.expressions.flatMap(check));
}

export const checkBindings = (app: AppModel): Fault[] => [
  ...interpolations(app),
  ...missingArguments(app),
];
