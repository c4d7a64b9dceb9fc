import { moxError, requireName } from '../core/errors';
import type { Element } from '../core/types';
import { rethrowing } from '../runner/browser/interceptReports';
import { blockLinksAndForms } from '../runner/navigation/blockNavigation';
import { elementNodes, find, htmlOf, wrap } from './find';
import { shallowHint } from './shallowHint';
import { refuseHidden, swallowsClicks } from './usability';

/**
 * Returns the descendants that match the selector. If there are none, returns `root` itself, provided that it
 * matches.
 */
export function query(call: string, root: Element, selector: string): Element {
  const found = find(call, root, requireName(call, selector, 'a CSS selector'));
  if (found.length > 0) return found;
  const isMatch = (node: HTMLElement): boolean =>
    !!node.parentNode && elementNodes(find(call, wrap([node.parentNode]), selector)).includes(node);
  return wrap(elementNodes(root).filter(isMatch));
}

export function first(call: string, root: Element, selector: string): HTMLElement {
  const node = query(call, root, selector)[0];
  if (node) return node;
  throw moxError(call, `nothing matches "${selector}" in:`, htmlOf(root), shallowHint(root));
}

export function click(root: Element, selector: string): void {
  const node = first('view.click', root, selector);
  refuseHidden('view.click', node);
  if (swallowsClicks(node)) return;
  const stop = blockLinksAndForms();
  try {
    // An SVG element has no click().
    rethrowing(() =>
      node.click
        ? node.click()
        : node.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true })),
    );
  } finally {
    stop();
  }
}

const CLICKED = ['checkbox', 'radio', 'button', 'submit', 'reset', 'image'];
/** The field types on which a browser enforces `maxlength`. It ignores that attribute on a number or a date. */
const LIMITED = ['text', 'search', 'url', 'tel', 'email', 'password', 'textarea'];

export function type(root: Element, selector: string, text: string): void {
  const call = 'view.type';
  const node = first(call, root, selector);
  const refuse = (why: string): Error => moxError(call, `"${selector}" ${why}:`, htmlOf([node]));
  if (node.matches(':disabled, [readonly]'))
    throw refuse('is disabled or read-only, so no user could type in it');

  refuseHidden(call, node);

  if (node.matches('select')) {
    const option = [...(node as HTMLSelectElement).options].find(({ text: label, value }) =>
      [label.trim(), value].includes(String(text)),
    );
    if (!option) throw refuse(`has no option "${text}"`);
    if (option.disabled || option.closest('optgroup')?.disabled)
      throw refuse(`has the option "${text}" disabled`);
    option.selected = true;
  } else if (node.matches('input, textarea')) {
    const field = node as HTMLInputElement;
    if (CLICKED.includes(field.type))
      throw refuse(`is a ${field.type}, which takes no text. Use click`);
    if (field.type === 'file') throw refuse('takes a file. Use user.upload');
    const isLimited =
      field.maxLength >= 0 && field.hasAttribute('maxlength') && LIMITED.includes(field.type);
    const value = isLimited ? String(text).slice(0, field.maxLength) : text;
    // This bypasses the setter that React puts on the field, or React would fire no onChange.
    Reflect.set(Object.getPrototypeOf(field) as object, 'value', value, field);
  } else if (node.matches('[contenteditable]')) {
    node.textContent = text;
  } else {
    throw refuse('is no field');
  }
  rethrowing(() =>
    ['input', 'change'].forEach((name) => node.dispatchEvent(new Event(name, { bubbles: true }))),
  );
}
