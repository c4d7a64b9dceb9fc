import type { Bag } from '../../core/objects';

/** One view of a state, or all of a route. */
export interface RouteView {
  template?: unknown;
  templateUrl?: unknown;
  templateProvider?: unknown;
  controller?: unknown;
  controllerProvider?: unknown;
  controllerAs?: string;
  component?: string;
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
  /** Defaults, or what a path holds. */
  params: Bag;
}
