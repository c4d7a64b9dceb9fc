import type { IDirective, IScope } from 'angular';
import { loadedNames } from '../../app/modules/knownNames';
import { moxError, requireName, requireOptions, suggest } from '../../core/errors';
import type { Bag, NoInfer } from '../../core/objects';
import type { Injector, Untyped } from '../../core/types';
import { currentLog } from '../../diagnosis/BuildLog';
import { requireInjector } from '../../runner/specInjector';
import { createView, type Bindings, type View } from '../createView';
import { elementNodes, wrap } from '../find';
import { linkOnStage } from '../linkOnStage';
import { createNestedScope } from '../scopes';
import { createStage } from '../stage';
import { bindingsOf, toCamel, type Binding } from './bindingsOf';
import { BoundValues, HOLDER } from './BoundValues';
import { createHost, type HostOptions } from './createHost';
import { placeAmongParents } from './parents';

export interface MountOptions<Controller = Untyped> extends HostOptions {
  /** By the controller's names. A function for an `&` gets the locals; one not given is a spy. */
  bindings?: Bindings<Controller>;
  /** Values for the outer scope. */
  scope?: object;
}

const CALL = 'mox.mount';
export const MOUNT_OPTIONS = ['bindings', 'transclude', 'require', 'attrs', 'scope', 'tag'];

function definitionOf(call: string, injector: Injector, written: string): [string, IDirective] {
  const camel = toCamel(written);
  for (const name of [camel, camel.replace(/Directive$/, '')]) {
    if (!injector.has(`${name}Directive`)) continue;
    const all = injector.get<IDirective[]>(`${name}Directive`);
    const directive = all.find((one) => bindingsOf(one).size > 0) ?? all[0];
    if (directive) return [name, directive];
    throw moxError(call, `${name} is disabled, or its factory has failed.`);
  }
  const choices = suggest(camel, loadedNames(injector).directives, 'Loaded directives');
  throw moxError(call, `no loaded module has a component or directive "${written}".${choices}`);
}

/**
 * Compiles a component or directive, with its whole life cycle.
 *
 * @example
 * const view = mox.mount('patientCard', { bindings: { patient } });
 * view.click('.discharge');
 * expect(view.ctrl.onDischarge).toHaveBeenCalled();
 */
export function mount<Controller = Untyped>(
  written: string,
  options: MountOptions<NoInfer<Controller>> = {},
): View<Controller> {
  requireOptions(CALL, options, MOUNT_OPTIONS);
  return mountDirective(CALL, requireName(CALL, written), options as object)
    .view as View<Controller>;
}

/** `scope` is the one that the directive itself has. */
export function mountDirective(
  call: string,
  written: string,
  options: MountOptions & { parentScopes?: number },
): { view: View; scope: IScope } {
  const injector = requireInjector(call);
  const [name, directive] = definitionOf(call, injector, written);
  const bindings = bindingsOf(directive);
  const given = options.bindings ?? {};
  const bound = new BoundValues(name, bindings, injector);
  const host = createHost(call, name, directive, bindings, options);
  bound.wire(host, bound.check(call, given));
  const log = currentLog();
  if (log) log.mounted = directive;
  for (const [key, { mode }] of bindings) log?.bindings.set(key, mode !== '&' && !(key in given));

  const outerScope = createNestedScope(
    { ...options.scope, [HOLDER]: bound.values },
    options.parentScopes,
  );
  const stage = createStage(call, true);
  const anchor = linkOnStage(call, name, stage, outerScope, () => {
    placeAmongParents(host, stage.container, outerScope, directive, options.require);
    return injector.get('$compile')(wrap([host]))(outerScope);
  });
  // A directive that transcludes its whole element leaves a comment, with the elements after it.
  const rendered = elementNodes(anchor[0]?.parentNode?.childNodes ?? []).filter(
    (node) => (anchor[0] as Node).compareDocumentPosition(node) & Node.DOCUMENT_POSITION_FOLLOWING,
  );
  const element =
    elementNodes(anchor).length === 0 && rendered.length > 0 ? wrap(rendered) : anchor;

  // Not through isolateScope(), which an app that turns debug info off doesn't have.
  const ownScope = (
    directive.scope ? (outerScope as unknown as Bag).$$childHead : outerScope
  ) as IScope & Bag;
  const controller = (): Bag | undefined =>
    (anchor.data(`$${name}Controller`) ?? element.data(`$${name}Controller`)) as Bag | undefined;
  const targetOf = ({ isOnController }: Binding): Bag | undefined =>
    isOnController ? controller() : ownScope;
  bound.exposeSpies(targetOf);

  const view = createView(element, {
    stage,
    outerScope,
    readController() {
      // Again, for a template that came by a request.
      bound.exposeSpies(targetOf);
      return directive.controller ? controller() : ownScope;
    },
    setBindings: (values) =>
      bound.set(bound.check('view.setBindings', values), targetOf, outerScope),
  });
  return { view, scope: ownScope };
}
