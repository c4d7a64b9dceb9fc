import { ownModulesIn } from '../../app/libraries/isLibrary';
import { isBridge, isDowngraded } from '../../app/libraries/ngUpgrade';
import { registrationsIn } from '../../app/modules/moduleIndex';
import type { QueuedModule } from '../../app/modules/queues';
import { librarySetting } from '../../chain/configuration';
import type { Kind } from '../options';

const KINDS = new Map<string, Kind>([
  ...['factory', 'service', 'provider'].map((recipe) => [recipe, 'service'] as const),
  ...(['filter', 'controller', 'directive', 'component'] as const).map(
    (kind) => [kind, kind] as const,
  ),
]);

/** A service, filter, controller, directive, component or route for which `describeApp` declares a spec. */
export interface ListedUnit {
  name: string;
  kind: Kind;
  /** The module that registers the unit. For a route, both `module` and `definition` are undefined. */
  module?: string;
  definition?: unknown;
}

export const keyOfUnit = ({ kind, name }: { kind: string; name: string }): string =>
  `${kind} ${name}`;

/** The units that the app's own modules register. Those of libraries are left out. */
export function unitsOf(graph: QueuedModule[], roots: string[]): ListedUnit[] {
  const units = ownModulesIn(graph, roots, librarySetting()).flatMap((module) =>
    registrationsIn(module).flatMap(({ name, recipe, definition }) => {
      const kind = KINDS.get(recipe);
      // Units that are downgraded from Angular 2+ get no spec, because they need Angular's `TestBed`.
      return kind && !isBridge(name) && !isDowngraded(definition)
        ? { name, kind, module: module.name, definition }
        : [];
    }),
  );
  return [...new Map(units.map((unit) => [keyOfUnit(unit), unit])).values()];
}
