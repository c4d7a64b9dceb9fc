import { show } from '../core/show';
import type { Matcher } from '../runner/runner';
import { isDisabled, whatHides } from '../view/usability';
import { label, onElement } from './onElement';
import { result, unusable } from './result';

/**
 * Creates a matcher that requires exactly one element. With several elements, `.not.toBeVisible()` could mean
 * either "none is visible" or "not all are visible".
 */
const onOne = (
  name: string,
  check: (node: HTMLElement, ...rest: Parameters<Matcher>) => ReturnType<Matcher>,
): Matcher =>
  onElement(name, (equals, nodes, args) =>
    nodes.length > 1
      ? unusable(name, `expected one element, but got ${nodes.length}.`)
      : check(nodes[0] as HTMLElement, equals, args[0], ...args.slice(1)),
  );

const toBeVisible = onOne('toBeVisible', (node) => {
  const reason = node.isConnected ? whatHides(node, true) : 'it is not in the document';
  return result(!reason, label([node]), 'be visible', reason);
});

const toBeChecked = onOne('toBeChecked', (node) => {
  const isNative = node.matches('input[type=checkbox], input[type=radio]');
  if (!isNative && !node.hasAttribute('aria-checked'))
    return unusable('toBeChecked', `${label([node])} is no checkbox or radio button.`);
  const isChecked = isNative
    ? (node as HTMLInputElement).checked
    : node.getAttribute('aria-checked') === 'true';
  return result(isChecked, label([node]), 'be checked');
});

/**
 * Returns the values that `toHaveValue` accepts for a field. For a select, the option's text counts too,
 * because `ng-options` generates values such as `object:7`.
 */
function valuesOf(node: HTMLElement): unknown[] {
  if (node.matches('select')) {
    const { options, multiple } = node as HTMLSelectElement;
    const chosen = [...options].filter(({ selected }) => selected);
    const forms = [chosen.map(({ value }) => value), chosen.map(({ text }) => text.trim())];
    return multiple ? forms : forms.map(([first = '']) => first);
  }
  const { value, type } = node as HTMLInputElement;
  return ['number', 'range'].includes(type)
    ? [value, value === '' ? null : Number(value)]
    : [value];
}

const toHaveValue = onOne('toHaveValue', (node, equals, expected) => {
  if (!node.matches('input, select, textarea, output, option, button'))
    return unusable('toHaveValue', `${label([node])} is no field.`);
  if (expected === undefined) return unusable('toHaveValue', 'it was given no value to expect.');
  const values = valuesOf(node);
  const pass = values.some((value) => equals(value, expected));
  return result(
    pass,
    label([node]),
    `have the value ${show(expected)}`,
    `it has ${show(values[0])}`,
  );
});

const toHaveClass = onOne('toHaveClass', (node, _equals, ...given) => {
  const names = given.flatMap((one) =>
    typeof one === 'string' ? one.split(/\s+/).filter(Boolean) : [],
  );
  if (names.length === 0 || given.some((one) => typeof one !== 'string'))
    return unusable('toHaveClass', `expected the names of classes, but got ${show(given)}.`);
  const pass = names.every((name) => node.classList.contains(name));
  return result(pass, label([node]), `have the class ${show(names.join(' '))}`);
});

export const stateMatchers: Record<string, Matcher> = {
  toBeVisible,
  toBeDisabled: onOne('toBeDisabled', (node) =>
    result(isDisabled(node), label([node]), 'be disabled'),
  ),
  toBeChecked,
  toBeFocused: onOne('toBeFocused', (node) => {
    const active = document.activeElement;
    const finding = active && active !== node ? `the focus is on <${active.localName}>` : undefined;
    return result(active === node, label([node]), 'have the focus', finding);
  }),
  toHaveValue,
  toHaveClass,
};
