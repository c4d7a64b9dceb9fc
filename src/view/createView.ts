import type { IScope } from 'angular';
import { digest } from '../async/digest';
import type { Bag } from '../core/objects';
import type { Element, Untyped } from '../core/types';
import { explainTypeError } from '../diagnosis/explainFailure';
import { state } from '../runner/specState';
import { withCssFind } from './find';
import { click, query, type } from './interact';
import type { Stage } from './stage';
import { makeInteractive } from './user/makeInteractive';
import type { Interactive } from './user/types';

export type Bindings<Controller> = Untyped extends Controller ? Bag : Partial<Controller>;

interface ViewMembers<Controller> {
  /** The controller, or the scope if the directive has no controller. */
  readonly ctrl: Controller;
  /** The parent scope. Its `$bindings` holds the bound values, including what a `=` binding has written back. */
  readonly outerScope: IScope & Bag & { $bindings: Bag };
  /** Sets the bindings, then runs a digest so that `$onChanges` fires. */
  setBindings(values: Bindings<Controller>): void;
  query(selector: string): Element;
  click(selector: string): void;
  /** Sets a field's value, or chooses a `select`'s option. */
  type(selector: string, text: string): void;
  destroy(): void;
}

export type View<Controller = Untyped> = ViewMembers<Controller> & Interactive & Element;

// Maps each view to a function that returns its controller, so that all views can share one `ctrl` getter. A
// getter for each view would leak memory: V8 never frees the first getter that is defined for a property name.
const controllerReaders = new WeakMap<object, () => unknown>();
const CTRL: PropertyDescriptor = {
  configurable: true,
  get(this: object) {
    return controllerReaders.get(this)?.();
  },
};

interface ViewParts {
  stage: Stage;
  outerScope: IScope;
  readController(): unknown;
  setBindings(values: Bag): void;
}

/** Gives a linked element the members of a view. */
export function createView(
  element: Element,
  { stage, outerScope, readController, setBindings }: ViewParts,
): View {
  const { $root } = outerScope;
  const act = (call: string, change: () => void): void =>
    explainTypeError(call, () => {
      change();
      digest(call, $root);
    });
  const members: Omit<ViewMembers<Untyped>, 'ctrl'> = {
    outerScope: outerScope as View['outerScope'],
    setBindings: (values) => act('view.setBindings', () => setBindings(values)),
    query: (selector) => query('view.query', element, selector),
    click: (selector) => act('view.click', () => click(element, selector)),
    type: (selector, text) => act('view.type', () => type(element, selector, text)),
    destroy() {
      outerScope.$destroy();
      stage.remove();
    },
  };
  makeInteractive(withCssFind(element), stage.container);
  controllerReaders.set(element, readController);
  if (state.context) state.context.element = element;
  return Object.defineProperty(Object.assign(element, members), 'ctrl', CTRL) as View;
}
