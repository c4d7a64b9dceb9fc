import type { IDirective, IScope } from 'angular';
import { loadedNames } from '../../app/modules/moduleIndex';
import { moxError, suggest } from '../../core/errors';
import type { Bag } from '../../core/objects';
import type { Injector } from '../../core/types';
import { requireInjector } from '../../runner/specInjector';
import { createView, type View } from '../createView';
import { elementNodes, wrap } from '../find';
import type { Stage } from '../stage';
import { bindingsOf, toCamel, type Binding } from './bindingsOf';
import { BoundValues } from './BoundValues';
import { injectorName, withoutDirectiveSuffix } from '../../app/injectorNames';
import { noteMount } from '../../diagnosis/listener';

function definitionOf(call: string, injector: Injector, written: string): [string, IDirective] {
  const camel = toCamel(written);
  for (const name of [camel, withoutDirectiveSuffix(camel)]) {
    if (!injector.has(injectorName('directive', name))) continue;
    const all = injector.get<IDirective[]>(injectorName('directive', name));
    const directive = all.find((one) => bindingsOf(one).size > 0) ?? all[0];
    if (directive) return [name, directive];
    throw moxError(call, `${name} is disabled, or its factory has failed.`);
  }
  const choices = suggest(camel, loadedNames(injector).directives, 'Loaded directives');
  throw moxError(call, `no loaded module has a component or directive "${written}".${choices}`);
}

/** A directive that is mounted on a generated element, together with the values that are passed to its bindings. */
export class MountedDirective {
  readonly name: string;
  readonly directive: IDirective;
  readonly bindings: Map<string, Binding>;
  readonly bound: BoundValues;

  constructor(
    private readonly call: string,
    written: string,
  ) {
    const injector = requireInjector(call);
    [this.name, this.directive] = definitionOf(call, injector, written);
    this.bindings = bindingsOf(this.directive);
    this.bound = new BoundValues(this.name, this.bindings, injector);
  }

  /**
   * Writes the binding attributes on `host`. `isRouted` tells which bindings a router will supply from its
   * resolves.
   */
  wire(host: Element, given: object, isRouted?: (binding: Binding) => boolean): void {
    this.bound.wire(host, this.bound.check(this.call, given), isRouted);
    const bindings = [...this.bindings];
    noteMount(
      this.directive,
      bindings.map(([key, one]) => [key, one.mode !== '&' && !(key in given) && !isRouted?.(one)]),
      bindings.flatMap(([key, { mode }]) => (mode === '&' && !(key in given) ? key : [])),
    );
  }

  /**
   * Creates the view that `mox.mount` returns, and finds the directive's own scope. `anchor` is the
   * directive's compiled node, and `hostScope` is the scope that it was linked to.
   */
  toView(
    anchor: JQLite,
    stage: Stage,
    outerScope: IScope,
    hostScope = outerScope,
  ): { view: View; scope: IScope } {
    const { name, directive, bound } = this;
    // With `transclude: 'element'`, `anchor` is a comment node, and the rendered elements are its following
    // siblings.
    const rendered = elementNodes(anchor[0]?.parentNode?.childNodes ?? []).filter(
      (node) =>
        (anchor[0] as Node).compareDocumentPosition(node) & Node.DOCUMENT_POSITION_FOLLOWING,
    );
    const element =
      elementNodes(anchor).length === 0 && rendered.length > 0 ? wrap(rendered) : anchor;

    // This avoids isolateScope(), which doesn't work in an app that turns debug info off.
    const ownScope = (
      directive.scope ? (hostScope as unknown as Bag).$$childHead : hostScope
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
        // The spies for `&` bindings are put on the controller here too, because with a `templateUrl` the
        // controller doesn't exist until the template has loaded.
        bound.exposeSpies(targetOf);
        return directive.controller ? controller() : ownScope;
      },
      setBindings: (values) =>
        bound.set(bound.check('view.setBindings', values), targetOf, outerScope),
    });
    return { view, scope: ownScope };
  }
}
