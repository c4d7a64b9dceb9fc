import type { IScope } from 'angular';
import { replaceProperty, type Bag, type Callable } from '../../core/objects';

/** A template and controller. An ngRoute route has one, and a ui-router state has one for each of its views. */
export interface RouteView {
  template?: unknown;
  templateUrl?: unknown;
  templateProvider?: unknown;
  controller?: unknown;
  controllerProvider?: unknown;
  controllerAs?: string;
  component?: string;
  componentProvider?: unknown;
  /** Maps a component's binding to the name of the resolve that supplies it, if the two names differ. */
  bindings?: Record<string, string>;
}

/** An ngRoute route or a ui-router state. */
export interface RouteDefinition {
  router: 'ngRoute' | 'ui-router';
  name: string;
  /** The definition as the app wrote it. */
  definition: Bag;
  views: RouteView[];
  /** Each resolve's function, including those of parent states. */
  resolves: Map<string, unknown>;
  /** The state's ancestors, the outermost first. */
  parents: RouteDefinition[];
  /** The parameters from the URL or the redirect that has led to this route. */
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

/** The limit on how many route redirects are followed in a row. It stops a redirect loop. */
export const MOST_REDIRECTS = 10;

/** Describes the route that `mox.subject` renders: its parameters, its resolved values and any changes to its views. */
export interface RouteEntry {
  route: RouteDefinition;
  params: Bag;
  /** Whether a missing URL parameter gets a sample value. */
  fillsParams: boolean;
  /** The values of the resolves. */
  locals: Bag;
  /** Returns the properties to override on a view, or `undefined` if that view should not be rendered. */
  changesTo(view: RouteView, at: number): Partial<RouteView> | undefined;
  /** This is called after the router has entered the route, and before it renders it. */
  onEnter(current: { params: Bag; state?: Bag; transition?: Bag }): void;
}

/** A router that is ready to show one route. */
export interface PreparedRoute {
  /** The elements that the router will fill. */
  outlets: Element[];
  /** The parameters that the route declares. This is undefined if it accepts any. */
  params?: string[];
  /** Navigates to the route. Throws the error if the transition fails. */
  enter(): void;
}

export function createOutlet(attribute: string, name = ''): Element {
  const outlet = document.createElement('div');
  outlet.setAttribute(attribute, name);
  return outlet;
}

/**
 * Returns a `resolve` object with the keys of `resolves`, except `$template`. The function for each key just
 * returns `locals[key]`.
 */
export const resolvesGiving = (locals: Bag, resolves: unknown): Bag =>
  Object.fromEntries(
    Object.keys(resolves ?? {})
      .filter((name) => name !== '$template')
      .map((name) => [name, [() => locals[name]]]),
  );

/**
 * Runs `act` while suppressing the events that an app's guards listen to, such as `$routeChangeStart`. `hear`
 * is called for every `$rootScope.$broadcast`. If the router broadcasts an error, that error is thrown after
 * `act`.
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
