import type { IDirective, IScope } from 'angular';
import { requirementsOf } from '../../app/requirements';
import type { Bag } from '../../core/objects';
import { service } from '../../runner/specInjector';
import { wrap } from '../find';
import { noteOrigin } from '../../diagnosis/listener';

/**
 * Creates a `<form>` with a real form controller. Each property of `standIn`, the spec's fake form, overrides
 * that property of the controller.
 */
function createForm(container: HTMLElement, scope: IScope, standIn: Bag): HTMLElement {
  const form = container.appendChild(document.createElement('form'));
  if (!('form' in scope)) form.setAttribute('name', 'form');
  service('mox.mount', '$compile')(wrap([form]))(scope);
  const controller = wrap([form]).data('$formController') as Bag;
  for (const key of Object.keys(standIn)) {
    Object.defineProperty(controller, key, {
      configurable: true,
      enumerable: true,
      get: () => standIn[key],
      set: (value: unknown) => (standIn[key] = value),
    });
  }
  return form;
}

/** Puts the host element into its container, inside the parents that its directive requires. */
export function placeAmongParents(
  host: HTMLElement,
  container: HTMLElement,
  scope: IScope,
  directive: IDirective,
  given: Record<string, object> = {},
): void {
  const { form, ...others } = given;
  // Input fields call `$addControl` on their form. If the spec's fake form lacks that method, a real form
  // controller is created instead, and gets the fake form's properties.
  const isWhole = !!form && '$addControl' in form;
  const needsForm = form
    ? !isWhole
    : requirementsOf(directive).some(({ name, prefix }) => name === 'form' && /^\^+$/.test(prefix));
  const parent = needsForm ? createForm(container, scope, (form ?? {}) as Bag) : container;
  parent.append(host);
  if (form && needsForm)
    wrap([host]).data('$formController', wrap([parent]).data('$formController') as object);
  // Each fake controller is put on both the element and its container, because `require` may search the element
  // itself or its ancestors.
  for (const [name, standIn] of Object.entries(isWhole ? given : others)) {
    wrap([container, host]).data(`$${name}Controller`, standIn);
    noteOrigin(standIn, { kind: 'require', path: [name] });
  }
}
