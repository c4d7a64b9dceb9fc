import { parseControllerName } from '../app/controllerName';
import type { SandboxInjector } from '../app/sandbox/SandboxInjector';
import { localsAt } from '../app/source/dialogOptions';
import { allFunctions } from '../app/source/mentions';
import type { RouteDefinition } from '../app/libraries/RouteDefinition';
import type { Reader } from '../app/source/Reader';
import { isCallable, membersIn, UNKNOWN, type Shape, type Shapes } from '../app/Shape';
import { sourcesWith, type Source } from '../app/source/Source';
import { propertyOf, textValue } from '../app/source/syntax';
import { getOrCreate } from '../core/objects';
import { configuredRoutes } from './findUnit';

/** A place in the app that passes a local to a controller, such as the `resolve` of a route or a dialog. */
export interface LocalSource {
  /** The controller that receives the local: a function, or a name such as `Cart as vm`. */
  controller?: unknown;
  shapes(): Shapes;
}

export function resolveSource(
  sandbox: SandboxInjector,
  resolve: unknown,
  controller?: unknown,
): LocalSource {
  return { controller, shapes: () => sandbox.reader.madeBy(resolve) };
}

export const resolveSources = (
  sandbox: SandboxInjector,
  routes: RouteDefinition[],
  name: string,
): LocalSource[] =>
  routes
    .filter(({ resolves }) => resolves.has(name))
    .flatMap(({ views, resolves }) =>
      views.map(({ controller }) => resolveSource(sandbox, resolves.get(name), controller)),
    );

/**
 * Infers what a dialog's `resolve` entry gives. The entry may be a value, a function, or a function in array
 * annotation.
 */
function resolved(reader: Reader, resolve: Shape): Shapes {
  const parts =
    resolve.kind === 'list' ? [...resolve.members.values()].map((read) => read()) : [[resolve]];
  const fn = parts.pop() ?? [];
  if (!fn.some(isCallable)) return [resolve];
  const args = parts.map(
    ([name]) =>
      () =>
        name?.kind === 'text' ? reader.service(String(name.value)) : UNKNOWN,
  );
  return reader.call(fn, UNKNOWN, args);
}

function sourcesIn(
  sandbox: SandboxInjector,
  source: Source,
  fn: unknown,
  name: string,
): LocalSource[] {
  const { reader } = sandbox;
  const frame = reader.injectedFrame(source, fn);
  return source.nodes
    .flatMap((node) => localsAt(source, node))
    .flatMap(({ locals, controller, isResolve }) => {
      const objects = reader.read(locals, frame);
      if (!objects.some((shape) => shape.kind === 'object' && shape.members.has(name))) return [];
      const shapes = (): Shapes => {
        const given = membersIn(objects, name);
        return isResolve ? given.flatMap((resolve) => resolved(reader, resolve)) : given;
      };
      return [{ controller: textValue(controller), shapes }];
    });
}

const known = (): Map<string, LocalSource[]> => new Map();

/** The routes, states and dialogs that have a local of this name. */
export const sourcesOfLocal = (sandbox: SandboxInjector, name: string): LocalSource[] =>
  getOrCreate(sandbox.once(known), name, () => [
    ...resolveSources(sandbox, sandbox.once(configuredRoutes), name),
    ...sourcesWith(name, sandbox.once(allFunctions)).flatMap(([source, fn]) =>
      sourcesIn(sandbox, source, fn, name),
    ),
  ]);

const aliases = (): Map<string, string> => new Map();

/**
 * Returns the `controllerAs` alias that one of the app's routes or dialogs gives this controller, or `''` if
 * there is none.
 */
export function aliasOf(sandbox: SandboxInjector, controller: string): string {
  const aliasIn = (named: unknown, given: unknown): string[] => {
    const { name, alias = given } = parseControllerName(String(named));
    return name === controller && typeof alias === 'string' ? [alias] : [];
  };
  return getOrCreate(sandbox.once(aliases), controller, () => {
    const views = sandbox.once(configuredRoutes).flatMap((route) => route.views);
    const [ofRoute] = views.flatMap((view) => aliasIn(view.controller, view.controllerAs));
    const objects = ofRoute
      ? []
      : sourcesWith(controller, sandbox.once(allFunctions)).flatMap(([{ nodes }]) => nodes);
    const [ofDialog = ''] = objects.flatMap((node) =>
      node.type === 'ObjectExpression'
        ? aliasIn(
            textValue(propertyOf(node, 'controller')),
            textValue(propertyOf(node, 'controllerAs')),
          )
        : [],
    );
    return ofRoute ?? ofDialog;
  });
}
