import type { IDirective } from 'angular';
import type { RouteView } from '../../app/libraries/RouteDefinition';
import { requirementsOf } from '../../app/requirements';
import type { SandboxInjector } from '../../app/sandbox/SandboxInjector';
import { allFunctions } from '../../app/source/mentions';
import { sourcesWith } from '../../app/source/Source';
import { keyOf, propertyOf, textValue } from '../../app/source/syntax';
import { readApp } from '../../check/model/AppModel';
import type { ViewElement } from '../../check/model/TemplateModel';
import { causeAt, type Cause } from '../../diagnosis/BuildLog';
import { bindingsOf } from '../../view/mount/bindingsOf';
import { configuredRoutes } from '../findUnit';
import type { ListedUnit } from './units';
import { injectorName } from '../../app/injectorNames';

const TEMPLATE_OPTIONS = ['template', 'templateUrl'] as const;

/** Finds the template that the app pairs with this controller, in a route, a directive or a dialog. */
function templateOf(sandbox: SandboxInjector, name: string): Cause[] {
  const inSource = sourcesWith(name, sandbox.once(allFunctions))
    .flatMap(([{ nodes }]) => nodes)
    .flatMap((node): RouteView | never[] =>
      node.type === 'ObjectExpression'
        ? Object.fromEntries(
            ['controller', ...TEMPLATE_OPTIONS].map((key) => [
              key,
              textValue(propertyOf(node, key)),
            ]),
          )
        : [],
    );
  const templatesIn = (views: (RouteView | IDirective)[]): Cause[] =>
    views
      .filter(({ controller }) => sandbox.controllerOf(controller) === sandbox.controllerOf(name))
      .flatMap((view) =>
        TEMPLATE_OPTIONS.flatMap((option) => {
          const value = view[option];
          return typeof value === 'string' ? causeAt(option, [], value) : [];
        }),
      );
  const found = templatesIn([
    ...sandbox.once(configuredRoutes).flatMap(({ views }) => views),
    ...inSource,
  ]);
  if (found.length > 0) return found.slice(0, 1);
  // Directives are searched last, because reading their definitions means building each of them in the sandbox.
  const { modules } = sandbox.catalogue;
  const directives = [...modules.keys()].filter(
    (one) => sandbox.catalogue.hasDirective(one) && !sandbox.libraryOf(one),
  );
  return templatesIn(directives.flatMap((one) => sandbox.directives(one))).slice(0, 1);
}

/** Whether a directive's code reads an attribute that isn't one of its bindings. */
function readsAttribute(sandbox: SandboxInjector, directive: string, name: string): boolean {
  const injectable = injectorName('directive', directive);
  const isBound = sandbox
    .directives(injectable)
    .some((one) => [...bindingsOf(one).values()].some(({ attribute }) => attribute === name));
  return (
    !isBound &&
    sourcesWith(name, sandbox.injectablesOf(injectable)).some(([{ nodes }]) =>
      nodes.some((node) => node.type === 'MemberExpression' && keyOf(node) === name),
    )
  );
}

/**
 * Suggests a value for the directive's own attribute, as in `my-tip="value"`, if the directive reads that
 * attribute. `mox.subject` leaves the attribute empty by default, which can cause an error that doesn't
 * mention it.
 */
function ownAttributeOf(sandbox: SandboxInjector, name: string): Cause[] {
  return readsAttribute(sandbox, name, name) ? [causeAt('attrs', [name], 'value')] : [];
}

/** Gives a model value to a directive that requires `ngModel`, because it may expect one. */
const modelOf = (sandbox: SandboxInjector, name: string): Cause[] =>
  sandbox
    .directives(injectorName('directive', name))
    .flatMap(requirementsOf)
    .some((one) => one.name === 'ngModel')
    ? [causeAt('scope', ['model'])]
    : [];

/**
 * Lists the inputs that a controller or a directive normally gets from the app, such as a template or
 * `ng-model`. They are worth trying after any failure, because an error caused by their absence wouldn't name
 * them.
 */
export const surroundingsOf = (sandbox: SandboxInjector, { name, kind }: ListedUnit): Cause[] =>
  kind === 'controller'
    ? templateOf(sandbox, name)
    : kind === 'directive'
      ? [...ownAttributeOf(sandbox, name), ...modelOf(sandbox, name)]
      : [];

const elementsOfApp = (sandbox: SandboxInjector): ViewElement[] =>
  readApp(sandbox, []).views.flatMap(({ elements }) => elements);

/**
 * Finds the first element in the app's templates that uses this directive. Returns the element's attributes
 * that the directive reads, with their values.
 */
export function attributesInApp(sandbox: SandboxInjector, { name, kind }: ListedUnit): Cause[] {
  if (kind !== 'directive') return [];
  const use = sandbox
    .once(elementsOfApp)
    .find(({ directives }) => directives.some((one) => one.name === name));
  return (use?.tag.attributes ?? [])
    .filter((one) => readsAttribute(sandbox, name, one.name))
    .map((one) => causeAt('attrs', [one.name], one.value));
}
