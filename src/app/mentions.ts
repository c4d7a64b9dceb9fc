import { getOrCreate } from '../core/objects';
import type { Aside } from './aside/Aside';
import { dependenciesOf } from './dependenciesOf';
import { isFramework, registrationsOf } from './modules';
import { sourceOf, sourcesWith } from './source/Source';
import { isCallee, keyOf, textValue } from './source/syntax';

const fetched = new WeakMap<object, string[]>();

/** The names in a function's `$injector.get('…')` calls. Others of that form may be among them. */
export function fetchedBy(injectable: unknown): string[] {
  if (!dependenciesOf(injectable).includes('$injector')) return [];
  return getOrCreate(fetched, injectable as object, () =>
    (sourceOf(injectable)?.nodes ?? []).flatMap((node) =>
      node.type === 'CallExpression' && keyOf(node.callee) === 'get'
        ? (textValue(node.arguments[0]) ?? [])
        : [],
    ),
  );
}

/** Whether one of these functions reads or writes a member of this name, other than to call it. */
export const usesAsData = (functions: unknown[], key: string): boolean =>
  sourcesWith(key, functions).some(([{ nodes }]) =>
    nodes.some(
      (node) => node.type === 'MemberExpression' && keyOf(node) === key && !isCallee(node),
    ),
  );

/** All functions that the app and its libraries have handed to AngularJS. For `aside.once`. */
export function allFunctions(aside: Aside): Set<unknown> {
  const modules = aside.modules.filter((module) => !isFramework(module));
  const registrations = modules.flatMap((module) => module._invokeQueue.flatMap(registrationsOf));
  const partsOf = (definition: unknown): unknown[] => Object.values(definition ?? {});
  return new Set([
    ...registrations.flatMap(({ recipe, definition }) =>
      recipe === 'component'
        ? partsOf(definition)
        : recipe === 'value' || recipe === 'constant'
          ? []
          : [definition],
    ),
    ...modules.flatMap((module) => module._runBlocks),
    ...modules.flatMap((module) => module._configBlocks.flatMap(([, , args]) => Array.from(args))),
    ...aside.catalogue.controllers.values(),
    ...aside.pages().flatMap(({ definition }) => partsOf(definition)),
  ]);
}
