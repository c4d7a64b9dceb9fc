import type { IDirective } from 'angular';
import { requirementsOf } from '../../app/requirements';
import { wrongArgument } from '../../core/errors';
import { isRecord, type Bag } from '../../core/objects';
import { toDashed, type Binding } from './bindingsOf';

export interface HostOptions {
  /** HTML to write inside the element. */
  transclude?: string;
  /** Fake controllers for the directive's `require`, keyed by directive name, as in `{ tabs: fakeTabs }`. */
  require?: Record<string, object>;
  /** More attributes, as they would be written in a template. */
  attrs?: Record<string, string | number | boolean>;
  /** The tag name of the element that an attribute directive is put on, such as `'button'`. */
  tag?: string;
}

/**
 * Creates the element that the directive is compiled on, such as `<patient-card>`. The binding attributes are
 * added separately.
 */
export function createHost(
  call: string,
  name: string,
  directive: IDirective,
  bindings: Map<string, Binding>,
  options: HostOptions,
): HTMLElement {
  const { transclude = '', attrs = {}, require = {} } = options;
  if (typeof transclude !== 'string') throw wrongArgument(call, 'HTML as "transclude"', transclude);
  for (const [key, value] of Object.entries({ attrs, require })) {
    if (!isRecord(value)) throw wrongArgument(call, `an object as "${key}"`, value);
  }
  const attributes: Bag = Object.fromEntries(
    Object.entries(attrs).map(([key, value]) => [toDashed(key), value]),
  );

  const dashed = toDashed(name);
  const restrict = directive.restrict ?? 'EA';
  const needs = (parent: string, prefixes: string[]): boolean =>
    !(parent in require) &&
    requirementsOf(directive).some((one) => one.name === parent && prefixes.includes(one.prefix));
  const needsModel = needs('ngModel', ['', '^']);
  const isOnForm = needs('form', ['']);
  const hasOwnContent = !!(directive.template ?? directive.templateUrl) || transclude !== '';
  // A directive with `restrict: 'EA'` is normally written as an element. In the cases below, it is written as an
  // attribute: `<div my-field>`. For example, if a binding has the directive's name, the element form would be
  // `<my-field my-field="…">`, which applies the directive twice.
  const prefersAttribute =
    options.tag !== undefined ||
    isOnForm ||
    dashed in attributes ||
    (needsModel && !hasOwnContent) ||
    [...bindings.values()].some(({ attribute }) => attribute === name);
  const isElement = restrict.includes('E') && !(restrict.includes('A') && prefersAttribute);

  const host = document.createElement(
    isElement
      ? dashed
      : (options.tag ?? (isOnForm ? 'form' : needsModel && !hasOwnContent ? 'input' : 'div')),
  );
  if (!isElement && restrict.includes('A')) host.setAttribute(dashed, '');
  if (needsModel) host.setAttribute('ng-model', 'model');
  for (const [key, value] of Object.entries(attributes)) host.setAttribute(key, String(value));
  if (!isElement && !restrict.includes('A')) host.classList.add(dashed);
  if (transclude) host.innerHTML = transclude;
  return host;
}
