import { isFunction, isObject, isRecord, type Bag } from '../core/objects';
import { show } from '../core/show';
import { elementNodes, wrap } from '../view/find';
import type { Equals, Matcher } from '../runner/runner';
import { label, nodesOf, notAnElement, onElement } from './onElement';
import { result, unusable } from './result';

function matchesText(equals: Equals, text: string, expected: unknown): boolean {
  if (expected instanceof RegExp) return text.search(expected) >= 0;
  return equals(text, isObject(expected) ? expected : String(expected));
}

const toExist: Matcher = (_equals, actual) => {
  const nodes = nodesOf(actual);
  if (!nodes) return notAnElement('toExist', actual);
  // A false `ng-if` leaves a comment node behind, which must not count as existing.
  return result(elementNodes(nodes).length > 0, label(nodes), 'exist');
};

const toHaveLength: Matcher = (_equals, actual, length) => {
  const found = (actual as Bag | null | undefined)?.length;
  if (typeof found !== 'number' || typeof length !== 'number') {
    const problem = `expected a list and a number, but got ${show(actual)} and ${show(length)}.`;
    return unusable('toHaveLength', problem);
  }
  return result(found === length, 'it', `have length ${length}`, `it has length ${found}`);
};

const toHaveText = onElement('toHaveText', (equals, nodes, [expected]) => {
  if (expected === undefined) return unusable('toHaveText', 'it was given no text to expect.');
  const text = nodes.map((node) => node.textContent).join('');
  const pass = matchesText(equals, text.trim(), expected) || text === expected;
  return result(
    pass,
    label(nodes),
    `have the text ${show(expected)}`,
    `it has ${show(text.trim())}`,
  );
});

const toHaveAttr = onElement('toHaveAttr', (equals, nodes, [name, expected]) => {
  if (typeof name !== 'string')
    return unusable('toHaveAttr', `expected a name, but got ${show(name)}.`);
  const value = nodes[0]?.getAttribute(name) ?? null;
  const pass = value !== null && (expected === undefined || matchesText(equals, value, expected));
  const claim = `have the attribute ${name}${expected === undefined ? '' : `=${show(expected)}`}`;
  return result(pass, label(nodes), claim, value === null ? 'it has none' : `it is ${show(value)}`);
});

/**
 * Returns the objects that may hold a directive's bindings: the element's isolate scope, and its controllers
 * other than those of `ngModel`, `form` and `ngController`.
 */
function bindingTargets(node: HTMLElement): Bag[] {
  const element = wrap([node]);
  // The controllers are read from the element's data, which works even when `debugInfoEnabled(false)` hides
  // the scope.
  const controllers = Object.entries(element.data() as Bag)
    .filter(([key]) => /^\$(?!ngModel|(form|ngController)Controller$).*Controller$/.test(key))
    .map(([, controller]) => controller);
  return [element.isolateScope(), ...controllers].filter(isObject);
}

export const toContainIsolateScope = onElement(
  'toContainIsolateScope',
  (equals, nodes, [values]) => {
    if (!isRecord(values)) {
      return unusable(
        'toContainIsolateScope',
        `expected an object of values, but got ${show(values)}.`,
      );
    }
    const targets = bindingTargets(nodes[0] as HTMLElement);
    const claim = `have ${show(values)} on its isolate scope`;
    if (targets.length === 0) return result(false, label(nodes), claim, 'it has no isolate scope');

    const describe = (key: string): string => {
      const owner = targets.find((target) => key in target);
      if (!owner) return `there is no ${key}`;
      return `${key} is ${isFunction(owner[key]) ? 'a function' : show(owner[key])}`;
    };
    const wrong = Object.keys(values).filter(
      (key) => !targets.some((target) => key in target && equals(target[key], values[key])),
    );
    return result(wrong.length === 0, label(nodes), claim, wrong.map(describe).join(' and '));
  },
);

export const elementMatchers: Record<string, Matcher> = {
  toExist,
  toHaveLength,
  toHaveText,
  toHaveAttr,
};
