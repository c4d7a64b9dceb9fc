import type { IDirective } from 'angular';
import { requirementsOf } from '../app/requirements';
import { withMethods } from '../app/source/mentions';
import { sourcesWith, type Source } from '../app/source/Source';
import { isFunctionNode, keyOf, type FunctionNode } from '../app/source/syntax';
import { pathsFrom, usesOf } from '../app/source/uses';
import { isRecord, type Bag } from '../core/objects';
import type { Injector } from '../core/types';
import { advise, causeAt, currentLog, noteMissing } from './BuildLog';
import { literalFor } from './pasteLine';
import { injectorName } from '../app/injectorNames';

/**
 * Guesses whether a function inside a directive's factory is a link function. Any function counts, except the
 * factory itself and a controller.
 */
function isLinkFunction(source: Source, fn: FunctionNode, makers: unknown[]): boolean {
  const isInjected = makers.some((maker) => source.find(maker) === fn);
  const isController = usesOf(source, fn).some(
    ({ parent }) =>
      parent?.type === 'ArrayExpression' || (parent && keyOf(parent) === 'controller'),
  );
  return !isInjected && !isController;
}

/**
 * Lists the properties and methods that a directive uses on a required controller. `key` identifies the entry
 * in the directive's `require`.
 */
function usesOfParent(directive: IDirective, key: string): string[][] {
  const isAlone = typeof directive.require === 'string';
  const log = currentLog();
  const makers =
    log?.sandbox.catalogue.makers.get(injectorName('directive', String((directive as Bag).name))) ??
    [];
  const { link } = directive;
  const links = [...makers, ...(isRecord(link) ? Object.values(link) : [link])];
  const inLinks = sourcesWith('', links).flatMap(([source]) =>
    source.nodes.flatMap((node) => {
      const given =
        isFunctionNode(node) && isLinkFunction(source, node, makers) ? node.params[3] : undefined;
      const paths = given ? pathsFrom(source, given) : [];
      return isAlone ? paths : paths.flatMap(([first, ...rest]) => (first === key ? [rest] : []));
    }),
  );
  const controller = log?.sandbox.controllerOf(directive.controller) ?? directive.controller;
  const inController = sourcesWith(key, withMethods(controller)).flatMap(([source]) =>
    source.mentionsOf(`this.${key}`).flatMap((node) => pathsFrom(source, node)),
  );
  return [...inLinks, ...inController];
}

/** Returns advice on how a spec can supply the `parent` controller that a directive requires. */
export function requiredParents(injector: Injector, name: string, parent: string): string {
  const causes = injector.get<IDirective[]>(injectorName('directive', name)).flatMap((directive) =>
    requirementsOf(directive)
      .filter((one) => one.name === parent)
      .flatMap(({ key }) => usesOfParent(directive, key)),
  );
  const needed = noteMissing(
    (causes.length > 0 ? causes : [[]]).map((keys) => ({ ...causeAt('require', [parent]), keys })),
  );
  return advise(
    `Give it a stand-in: { require: ${causes.length > 0 ? literalFor(needed) : `{ ${parent}: {…} }`} }.`,
    needed,
  );
}
