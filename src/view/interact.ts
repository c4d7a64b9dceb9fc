import { moxError, requireName } from '../core/errors';
import type { Element } from '../core/types';
import { rethrowing } from '../runner/page/interceptReports';
import { elementNodes, find, htmlOf, wrap } from './find';

/** The descendants that match, else the element itself if it does. */
export function query(call: string, root: Element, selector: string): Element {
  const found = find(call, root, requireName(call, selector, 'a CSS selector'));
  if (found.length > 0) return found;
  const isMatch = (node: HTMLElement): boolean =>
    !!node.parentNode && elementNodes(find(call, wrap([node.parentNode]), selector)).includes(node);
  return wrap(elementNodes(root).filter(isMatch));
}

function first(call: string, root: Element, selector: string): HTMLElement {
  const node = query(call, root, selector)[0];
  if (node) return node;
  throw moxError(call, `nothing matches "${selector}" in:`, htmlOf(root));
}

export function click(root: Element, selector: string): void {
  const node = first('view.click', root, selector);
  // The app's handlers run, but a link or a form must not take the browser off the runner's page.
  const stay = (event: Event): void => event.preventDefault();
  const link = node.closest('a[href]');
  link?.addEventListener('click', stay);
  document.addEventListener('submit', stay, true);
  try {
    // An SVG element has no click().
    rethrowing(() =>
      node.click
        ? node.click()
        : node.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true })),
    );
  } finally {
    link?.removeEventListener('click', stay);
    document.removeEventListener('submit', stay, true);
  }
}

export function type(root: Element, selector: string, text: string): void {
  const call = 'view.type';
  const node = first(call, root, selector);
  const refuse = (why: string): Error => moxError(call, `"${selector}" ${why}:`, htmlOf([node]));
  if (node.matches(':disabled, [readonly]'))
    throw refuse('is disabled or read-only, so no user could type in it');

  if (node.matches('select')) {
    const option = [...(node as HTMLSelectElement).options].find(({ text: label, value }) =>
      [label.trim(), value].includes(String(text)),
    );
    if (!option) throw refuse(`has no option "${text}"`);
    option.selected = true;
  } else if (node.matches('input, textarea')) {
    (node as HTMLInputElement).value = text;
  } else if (node.matches('[contenteditable]')) {
    node.textContent = text;
  } else {
    throw refuse('is no field');
  }
  rethrowing(() =>
    ['input', 'change'].forEach((name) => node.dispatchEvent(new Event(name, { bubbles: true }))),
  );
}
