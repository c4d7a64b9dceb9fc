import escapeRegExp from 'lodash-es/escapeRegExp';
import type { RouteDefinition } from '../../app/libraries/RouteDefinition';
import {
  routerOf,
  ROUTERS,
  type RouteNames,
  type RouterLibrary,
} from '../../app/libraries/routers';
import { keyOf, propertyOf, textValue, type Node } from '../../app/source/syntax';
import { isRecord } from '../../core/objects';
import { placeOfWord, type Fault, type TextPlace } from '../Finding';
import { placeOfNode } from '../model/AppCode';
import type { AppModel } from '../model/AppModel';
import { literalCalls, membersUsed, usesOfService, type StringLiteral } from '../model/calls';
import { keysOf, parseExpression, placeIn } from '../model/expressions';
import { levelOfUnregistered } from '../model/levelOfUnregistered';
import { attributeOf } from '../model/parseTemplate';
import { didYouMean, typoOf } from '../nearNames';

// This rule reports a ui-router state that doesn't exist, and a parameter that a state doesn't declare.

const parameterNamesOf = (state: RouteDefinition): string[] | undefined =>
  routerOf(state).names?.parametersOf(state);

/**
 * Reports parameters that neither the state nor its ancestors declare, since ui-router silently
 * drops them.
 */
function checkParameters(
  state: RouteDefinition | undefined,
  given: [string, TextPlace][],
): Fault[] {
  const known = state && parameterNamesOf(state);
  return given.flatMap(([name, place]): Fault[] => {
    if (!known || name === '#' || known.includes(name)) return [];
    const message = `The state ${state.name} has no parameter "${name}", so its value is dropped.${didYouMean(name, known)}`;
    return [{ level: 'error', name, message, place }];
  });
}

/** Reports `$stateParams.name` in the code if no state declares that parameter. */
function unknownParameters(
  app: AppModel,
  service: string,
  provider: string,
  states: RouteDefinition[],
): Fault[] {
  const lists = states
    .filter(({ definition }) => definition.url ?? definition.params)
    .map(parameterNamesOf);
  if (lists.includes(undefined) || states.length === 0) return [];
  const known = new Set(lists.flat() as string[]);
  return usesOfService(app, service).flatMap((uses) =>
    membersUsed(uses).flatMap((member): Fault[] => {
      const name = keyOf(member) ?? '#';
      const isAssigned =
        app.assigned.has(`${service}.${name}`) || app.names.service(service).assigns(name);
      if (known.has(name) || name === '#' || name in Object.prototype || isAssigned) return [];
      const level = levelOfUnregistered(app, provider, typoOf(name, known));
      const message = `${service}.${name} is read, but no state has that parameter.${didYouMean(name, known)}`;
      return [{ level, name, message, place: placeOfNode(uses.code, member.property) }];
    }),
  );
}

export const checkStates = (app: AppModel): Fault[] =>
  ROUTERS.flatMap((router) => (router.names ? checkNames(app, router, router.names) : []));

function checkNames(app: AppModel, router: RouterLibrary, names: RouteNames): Fault[] {
  if (!app.sandbox.has(router.service) || app.hasFailedBlock(names.provider)) return [];
  const states = app.routes.filter((route) => routerOf(route) === router);
  const known = new Set(states.map(({ name }) => name));
  const byName = new Map(states.map((state) => [state.name, state]));
  const later = [...known].filter((name) => name.endsWith('.**')).map((name) => name.slice(0, -3));
  const exists = (name: string): boolean =>
    known.has(name) || later.some((start) => `${name}.`.startsWith(`${start}.`));
  const check = (
    { text: name, place }: StringLiteral,
    from: RouteDefinition[] = [],
    problem = `There is no state "${name}".`,
  ): Fault[] => {
    const candidates = /^[.^]/.test(name)
      ? from.map((state) => names.resolve(name, state))
      : [name];
    if (name === '' || candidates.length === 0 || candidates.some(exists)) return [];
    return [
      {
        level: levelOfUnregistered(app, names.provider, typoOf(name, known)),
        name,
        message: problem + didYouMean(candidates[0] as string, known),
        place,
      },
    ];
  };

  const links = app.views.flatMap((view) =>
    view.elements.flatMap(({ tag }) => {
      const link = attributeOf(tag, names.link);
      if (!link || link.value.includes(app.symbols[0])) return [];
      const text = link.value.replace(/[({][^]*/, '').trim();
      const written = { text: link.value, place: link.valuePlace };
      const keys = keysOf(parseExpression(/\(([^]*)\)\s*$/.exec(link.value)?.[1] ?? '')) ?? [];
      return [
        ...check({ text, place: placeOfWord(link.valuePlace, text) }, app.statesOfView.get(view)),
        ...checkParameters(
          byName.get(text),
          keys.map((key) => [key, placeIn(written, `[{,]\\s*['"]?${escapeRegExp(key)}(?![\\w$])`)]),
        ),
      ];
    }),
  );
  const calls = literalCalls(usesOfService(app, router.service), names.methods);
  const redirects = states.flatMap((state) => {
    const { redirectTo } = state.definition;
    const text: unknown = isRecord(redirectTo) ? redirectTo.state : redirectTo;
    return typeof text === 'string' && !text.startsWith('/')
      ? check({ text, place: { unit: state.name, text, offset: 0 } }, [state])
      : [];
  });
  // If a state's parent doesn't exist, ui-router silently leaves the state unregistered. So these states are
  // found by searching the source code, and not by asking the router.
  const orphans = app.code.outerFunctions.flatMap((code) =>
    code.frame.source.nodes.flatMap((node) => {
      const [first, options] =
        node.type === 'CallExpression' && keyOf(node.callee) === names.registerMethod
          ? node.arguments
          : [];
      const name = textValue(first);
      if (name === undefined || known.has(name) || options?.type !== 'ObjectExpression') return [];
      const text = names.parentOf({ name, parent: textValue(propertyOf(options, 'parent')) });
      return check(
        { text, place: placeOfNode(code, first as Node) },
        [],
        `The state ${name} is never registered: its parent "${text}" doesn't exist.`,
      );
    }),
  );
  const inCalls = calls.flatMap((one) => {
    const [, params] = one.call.arguments;
    const given = (params?.type === 'ObjectExpression' ? params.properties : []).flatMap(
      (property): [string, TextPlace][] => {
        const key = keyOf(property);
        return key === undefined ? [] : [[key, placeOfNode(one.code, property)]];
      },
    );
    return [...check(one), ...checkParameters(byName.get(one.text), given)];
  });
  return [
    ...links,
    ...inCalls,
    ...redirects,
    ...orphans,
    ...unknownParameters(app, router.paramsService, names.provider, states),
  ];
}
