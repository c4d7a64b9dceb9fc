import { moxError } from '../core/errors';
import { shallowElements } from '../mocks/shallowDirective';

const openingTag = (node: Element): string =>
  (node.cloneNode() as Element).outerHTML.replace(/<\/[^<]*$/, '');

function selfAndAncestors(node: Element): Element[] {
  return node.parentElement ? [node, ...selfAndAncestors(node.parentElement)] : [node];
}

function reasonAt(
  node: Element,
  inner: Element | undefined,
  countsOpacity: boolean,
): string | undefined {
  // The class is checked directly, because AngularJS adds no style sheet under a strict Content-Security-Policy.
  if (node.classList.contains('ng-hide')) return 'ng-show or ng-hide';
  if (node.hasAttribute('hidden')) return 'the attribute "hidden"';
  if (inner && node.matches('details:not([open])') && !inner.matches('summary'))
    return 'being closed';
  const { display, visibility, opacity } = getComputedStyle(node);
  if (display === 'none') return 'display: none';
  if (!inner && ['hidden', 'collapse'].includes(visibility)) return `visibility: ${visibility}`;
  return countsOpacity && opacity === '0' ? 'opacity: 0' : undefined;
}

/**
 * A fast check with the browser's `checkVisibility`, which avoids reading each ancestor's style. It is always
 * false in jsdom, which lacks that method.
 */
const isPlainlyShown = (node: Element, checkOpacity: boolean): boolean =>
  !!node.checkVisibility?.({ checkOpacity, checkVisibilityCSS: true }) &&
  !node.closest('.ng-hide, [hidden], details:not([open])');

/**
 * Returns the reason why an element is hidden, or undefined if it is visible. `opacity: 0` is ignored unless
 * `countsOpacity` is true, because a transparent element can still be clicked.
 */
export function whatHides(node: Element, countsOpacity = false): string | undefined {
  if (isPlainlyShown(node, countsOpacity)) return undefined;
  const line = selfAndAncestors(node);
  for (const [at, outer] of line.entries()) {
    const reason = reasonAt(outer, line[at - 1], countsOpacity);
    if (reason) return `it is hidden by ${reason}, on ${openingTag(outer)}`;
  }
  return undefined;
}

export function refuseHidden(call: string, node: Element): void {
  const reason = whatHides(node);
  if (reason) throw moxError(call, `no user could reach ${openingTag(node)}: ${reason}.`);
}

/**
 * Whether the node is a mocked directive's element and has the `disabled` attribute. The mock doesn't render
 * the directive's inner button, so the element itself counts as disabled.
 */
const isDisabledShallow = (node: Element): boolean =>
  shallowElements.has(node) && node.hasAttribute('disabled');

export const isDisabled = (node: Element): boolean =>
  node.matches(':disabled') || (node.localName.includes('-') && node.hasAttribute('disabled'));

/**
 * Whether a click on this element does nothing, because it is inside a disabled control or a disabled mocked
 * directive, or is one itself. `disabled` on a plain link or `div` doesn't count.
 */
export const swallowsClicks = (node: Element): boolean =>
  selfAndAncestors(node).some(
    (one) => one.matches(':disabled:not(fieldset)') || isDisabledShallow(one),
  );
