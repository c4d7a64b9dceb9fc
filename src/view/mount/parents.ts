import type { IDirective, IScope } from 'angular';
import { requirementsOf } from '../../app/requirements';
import type { Bag } from '../../core/objects';
import { currentLog } from '../../diagnosis/BuildLog';
import { service } from '../../runner/specInjector';
import { wrap } from '../find';

/** A real form, on which the members of a stand-in are that stand-in's own. */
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

/** Puts a host on the stage, inside what it requires. */
export function placeAmongParents(
  host: HTMLElement,
  container: HTMLElement,
  scope: IScope,
  directive: IDirective,
  given: Record<string, object> = {},
): void {
  const { form, ...others } = given;
  // A field can only join a form that has these methods.
  const isWhole = !!form && '$addControl' in form;
  const needsForm = form
    ? !isWhole
    : requirementsOf(directive).some(({ name, prefix }) => name === 'form' && /^\^+$/.test(prefix));
  const parent = needsForm ? createForm(container, scope, (form ?? {}) as Bag) : container;
  parent.append(host);
  if (form && needsForm)
    wrap([host]).data('$formController', wrap([parent]).data('$formController') as object);
  // On both, for a directive that looks on its own element and for one that looks above it.
  for (const [name, standIn] of Object.entries(isWhole ? given : others)) {
    wrap([container, host]).data(`$${name}Controller`, standIn);
    currentLog()?.origins.set(standIn, { kind: 'require', path: [name] });
  }
}
