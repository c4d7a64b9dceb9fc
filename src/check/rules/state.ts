import type { RouteDefinition } from '../../app/libraries/RouteDefinition';
import { parentNameOf } from '../../app/libraries/uiRouter/states';
import { keyOf, propertyOf, textValue, type Node } from '../../app/source/syntax';
import { isRecord } from '../../core/objects';
import { didYouMean, placeOfWord, typoOf, type Fault } from '../Finding';
import { placeOfNode } from '../model/AppCode';
import type { AppModel } from '../model/AppModel';
import { literalCalls, registersLater, usesOfService, type LiteralCall } from '../model/calls';
import { attributeOf } from '../model/parseTemplate';

// A state that doesn't exist.

/** The name that `.edit` or `^.list` stands for, seen from a state. */
function resolveName(name: string, from: RouteDefinition): string {
  const line = [...from.parents, from].map((one) => one.name);
  const parts = name.split('.');
  if (parts[0] === '') parts.shift();
  while (parts[0] === '^') {
    parts.shift();
    line.pop();
  }
  return [line.pop(), ...parts].filter(Boolean).join('.');
}

export function checkStates(app: AppModel): Fault[] {
  if (!app.sandbox.has('$state')) return [];
  const states = app.pages.filter(({ router }) => router === 'ui-router');
  const known = new Set(states.map(({ name }) => name));
  const later = [...known].filter((name) => name.endsWith('.**')).map((name) => name.slice(0, -3));
  const exists = (name: string): boolean =>
    known.has(name) || later.some((start) => `${name}.`.startsWith(`${start}.`));
  const check = (
    { text: name, place }: LiteralCall,
    from: RouteDefinition[] = [],
    problem = `There is no state "${name}".`,
  ): Fault[] => {
    const candidates = /^[.^]/.test(name) ? from.map((state) => resolveName(name, state)) : [name];
    if (name === '' || candidates.length === 0 || candidates.some(exists)) return [];
    const isSure = typoOf(name, known) || !registersLater(app, '$stateProvider');
    return [
      {
        level: isSure ? 'error' : 'warning',
        name,
        message: problem + didYouMean(candidates[0] as string, known),
        place,
      },
    ];
  };

  const links = app.views.flatMap((view) =>
    view.elements.flatMap(({ tag }) => {
      const link = attributeOf(tag, 'uiSref');
      if (!link || link.value.includes(app.symbols[0])) return [];
      const text = link.value.replace(/[({][^]*/, '').trim();
      return check({ text, place: placeOfWord(link.place, text) }, app.statesOfView.get(view));
    }),
  );
  const calls = literalCalls(usesOfService(app, '$state'), [
    'go',
    'transitionTo',
    'href',
    'target',
  ]);
  const redirects = states.flatMap((state) => {
    const { redirectTo } = state.definition;
    const text: unknown = isRecord(redirectTo) ? redirectTo.state : redirectTo;
    return typeof text === 'string' && !text.startsWith('/')
      ? check({ text, place: { unit: state.name, text, offset: 0 } }, [state])
      : [];
  });
  // ui-router waits for a missing parent for ever, and says nothing.
  const orphans = app.code.texts.flatMap((code) =>
    code.frame.source.nodes.flatMap((node) => {
      const [first, options] =
        node.type === 'CallExpression' && keyOf(node.callee) === 'state' ? node.arguments : [];
      const name = textValue(first);
      if (name === undefined || known.has(name) || options?.type !== 'ObjectExpression') return [];
      const text = parentNameOf({ name, parent: textValue(propertyOf(options, 'parent')) });
      return check(
        { text, place: placeOfNode(code, first as Node) },
        [],
        `The state ${name} is never registered: its parent "${text}" doesn't exist.`,
      );
    }),
  );
  return [...links, ...calls.flatMap((call) => check(call)), ...redirects, ...orphans];
}
