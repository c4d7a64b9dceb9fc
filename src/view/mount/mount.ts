import type { IDirective, IScope } from 'angular';
import { moxError, requireName, requireOptions, suggest } from '../../core/errors';
import type { Bag } from '../../core/objects';
import { messageOf } from '../../core/show';
import type { Element, Injector, Untyped } from '../../core/types';
import { loadedNames } from '../../app/loadedNames';
import { explainFailure, explainTypeError } from '../../diagnosis/explainFailure';
import { requireInjector } from '../../runner/specInjector';
import { state } from '../../runner/specState';
import { elementNodes, wrap } from '../find';
import { createScope, destroyHalfBuilt } from '../scopes';
import { createStage } from '../stage';
import { bindingsOf, type Binding } from './bindingsOf';
import { BoundValues, HOLDER } from './BoundValues';
import { createHost, type HostOptions } from './createHost';
import { click, query, type } from './interact';

export interface MountOptions<Controller = Untyped> extends HostOptions {
  /** By the controller's names. A function for an `&` gets the locals; one not given is a spy. */
  bindings?: Bindings<Controller>;
  /** Values for the outer scope. */
  scope?: object;
}

type Bindings<Controller> = Untyped extends Controller ? Bag : Partial<Controller>;

interface ViewMembers<Controller> {
  /** The controller; for a directive that has none, its scope. */
  readonly ctrl: Controller;
  /** The outer scope, with what an `=` has written back in `$bindings`. */
  readonly outerScope: IScope & Bag & { $bindings: Bag };
  /** Digests, so `$onChanges` fires. */
  setBindings(values: Bindings<Controller>): void;
  query(selector: string): Element;
  click(selector: string): void;
  /** Sets a field's value, or chooses a `select`'s option. */
  type(selector: string, text: string): void;
  destroy(): void;
}

export type View<Controller = Untyped> = ViewMembers<Controller> & Element;

const CALL = 'mox.mount';

// One getter for all views. V8 keeps an object's first getter for good, with all that it can reach.
const controllerReaders = new WeakMap<object, () => unknown>();
const CTRL: PropertyDescriptor = {
  configurable: true,
  get(this: object) {
    return controllerReaders.get(this)?.();
  },
};

function definitionOf(injector: Injector, written: string): [string, IDirective] {
  const camel = written.replace(/-(\w)/g, (_dash, letter: string) => letter.toUpperCase());
  for (const name of [camel, camel.replace(/Directive$/, '')]) {
    if (!injector.has(`${name}Directive`)) continue;
    const all = injector.get<IDirective[]>(`${name}Directive`);
    const directive = all.find((one) => bindingsOf(one).size > 0) ?? all[0];
    if (directive) return [name, directive];
    throw moxError(CALL, `${name} is disabled, or its factory has failed.`);
  }
  const choices = suggest(camel, loadedNames(injector).directives, 'Loaded directives');
  throw moxError(CALL, `no loaded module has a component or directive "${written}".${choices}`);
}

/** AngularJS's words for these two don't say what to do in a spec. */
function withRemedy(error: unknown): unknown {
  const message = messageOf(error);
  const parent = /Controller '(\w+)', required by directive/.exec(message)?.[1];
  if (parent)
    return moxError(CALL, message, `Give it a stand-in: { require: { ${parent}: {…} } }.`);
  const template = /Unexpected request: GET (\S+\.html?\b\S*)/.exec(message)?.[1];
  if (!template) return error;
  return moxError(
    CALL,
    message,
    `${template} is not in $templateCache. Load the module that caches it, or use mockTemplates.`,
  );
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
  requireOptions(CALL, options, ['bindings', 'transclude', 'require', 'attrs', 'scope', 'tag']);
  const injector = requireInjector(CALL);
  const [name, directive] = definitionOf(injector, requireName(CALL, written));
  const bindings = bindingsOf(directive);
  const bound = new BoundValues(name, bindings);
  const host = createHost(CALL, name, directive, bindings, options);
  bound.wire(host, bound.check(CALL, options.bindings ?? {}), injector.get('$interpolate'));

  const outerScope = createScope({ ...options.scope, [HOLDER]: bound.values });
  const stage = createStage(CALL, true);
  stage.container.append(host);
  // On both, for a directive that looks on its own element and for one that looks above it.
  for (const [parent, standIn] of Object.entries(options.require ?? {})) {
    wrap([stage.container, host]).data(`$${parent}Controller`, standIn);
  }

  let element: Element;
  try {
    element = explainFailure(name, () => {
      const linked = injector.get('$compile')(wrap([host]))(outerScope);
      outerScope.$root.$digest();
      return linked;
    });
  } catch (error) {
    destroyHalfBuilt(outerScope);
    try {
      stage.remove();
    } catch {
      // What was half built may fail to clean up too. The first error is the cause.
    }
    throw withRemedy(error);
  }
  // A directive that transcludes its whole element leaves a comment, with the elements after it.
  const rendered = elementNodes(stage.container.childNodes).filter(
    (node) =>
      element[0] && element[0].compareDocumentPosition(node) & Node.DOCUMENT_POSITION_FOLLOWING,
  );
  const anchor = element;
  if (elementNodes(element).length === 0 && rendered.length > 0) element = wrap(rendered);

  // Not through isolateScope(), which an app that turns debug info off doesn't have.
  const ownScope = (
    directive.scope ? (outerScope as unknown as Bag).$$childHead : outerScope
  ) as Bag;
  const controller = (): Bag | undefined =>
    (anchor.data(`$${name}Controller`) ?? element.data(`$${name}Controller`)) as Bag | undefined;
  const targetOf = ({ isOnController }: Binding): Bag | undefined =>
    isOnController ? controller() : ownScope;
  const act = (call: string, change: () => void): void =>
    explainTypeError(call, () => {
      change();
      injector.get('$rootScope').$digest();
    });
  bound.exposeSpies(targetOf);

  controllerReaders.set(element, () => {
    // Again, for a template that came by a request.
    bound.exposeSpies(targetOf);
    return directive.controller ? controller() : ownScope;
  });
  const members: Omit<ViewMembers<unknown>, 'ctrl'> = {
    outerScope,
    setBindings: (values) =>
      act('view.setBindings', () => bound.set(bound.check('view.setBindings', values), targetOf)),
    query: (selector) => query('view.query', element, selector),
    click: (selector) => act('view.click', () => click(element, selector)),
    type: (selector, text) => act('view.type', () => type(element, selector, text)),
    destroy() {
      outerScope.$destroy();
      stage.remove();
    },
  };
  if (state.context) state.context.element = element;
  return Object.defineProperty(Object.assign(element, members), 'ctrl', CTRL) as View<Controller>;
}
