import type { IScope } from 'angular';
import { replaceProperty, type Bag, type Callable } from '../../core/objects';

/** One view of a state, or all of a route. */
export interface RouteView {
  template?: unknown;
  templateUrl?: unknown;
  templateProvider?: unknown;
  controller?: unknown;
  controllerProvider?: unknown;
  controllerAs?: string;
  component?: string;
  componentProvider?: unknown;
  /** For a component: the resolve that each binding gets, where the names differ. */
  bindings?: Record<string, string>;
}

/** A route or a state, whichever router has it. */
export interface RouteDefinition {
  router: 'ngRoute' | 'ui-router';
  name: string;
  /** As the app wrote it. */
  definition: Bag;
  views: RouteView[];
  /** Each resolve's function, those of parent states too. */
  resolves: Map<string, unknown>;
  /** The states above it, the outermost first. */
  parents: RouteDefinition[];
  /** What the URL or the redirect that has led to it holds. */
  params: Bag;
}

export const hasContent = (view: RouteView): boolean =>
  (view.template ??
    view.templateUrl ??
    view.templateProvider ??
    view.component ??
    view.componentProvider ??
    view.controller ??
    view.controllerProvider) !== undefined;

/** A redirect may lead to another. */
export const MOST_REDIRECTS = 10;

/** What `subject` asks of a router. */
export interface PageEntry {
  page: RouteDefinition;
  params: Bag;
  /** Whether a parameter of the URL that isn't given gets a sample. */
  fillsParams: boolean;
  /** The values of the resolves. */
  locals: Bag;
  /** What to change in a view, or nothing to leave the view out. */
  changesTo(view: RouteView, at: number): Partial<RouteView> | undefined;
  /** Called once the router has the page, and before it shows it. */
  onEnter(current: { params: Bag; state?: Bag; transition?: Bag }): void;
}

/** A router that is ready to show a page. */
export interface PreparedPage {
  /** The elements that it will fill. */
  outlets: Element[];
  /** The parameters that the page can have, unless it takes any. */
  params?: string[];
  /** Makes the transition, and throws what made it fail. */
  enter(): void;
}

export function createOutlet(attribute: string, name = ''): Element {
  const outlet = document.createElement('div');
  outlet.setAttribute(attribute, name);
  return outlet;
}

/** Resolves that give the locals of their names. */
export const resolvesGiving = (locals: Bag, resolves: unknown): Bag =>
  Object.fromEntries(
    Object.keys(resolves ?? {})
      .filter((name) => name !== '$template')
      .map((name) => [name, [() => locals[name]]]),
  );

/**
 * Runs `act`, while `hear` sees each broadcast of the root scope first. The events on which an app
 * guards its routes reach nobody else, and an event of a failure is thrown.
 */
export function withoutGuards(
  $rootScope: IScope,
  hear: (event: string, ...args: unknown[]) => void,
  act: () => void,
): void {
  const broadcast = $rootScope.$broadcast as Callable;
  const failures: unknown[] = [];
  const restore = replaceProperty(
    $rootScope,
    '$broadcast',
    function (this: unknown, event: string, ...args: unknown[]) {
      hear(event, ...args);
      if (/^\$(route|state)ChangeError$/.test(event)) failures.push(args[args.length - 1]);
      const isHidden = /^\$(route|state|location)Change(Start|Error)$/.test(event);
      return isHidden ? { defaultPrevented: false } : broadcast.call(this, event, ...args);
    },
  );
  try {
    act();
  } finally {
    restore();
  }
  if (failures.length > 0) throw failures[0];
}
